import { withCombineMode } from '@shared/appearance/combine-lighting';
import { checkIsNoInput } from '@shared/files/check-is-no-input';
import { extensionOf } from '@shared/files/path-parts';
import { isWritableExtension, WRITABLE_BITS, WRITABLE_EXTENSIONS } from '@shared/formats/images/extensions';
import { saveImage } from '@shared/formats/images/save-image';
import { withoutAlpha } from '@shared/image/convert';
import type { Bits } from '@shared/image/image';
import { openOrImport } from '@shared/import/open-or-import';
import { step, type Context } from '@shared/jobs/context';
import { VeneerError } from '@shared/problems/problem';
import type { Project } from '@shared/project/project';
import { isProjectPath } from '@shared/project/project-file';
import { pathsOf } from '@shared/project/project-paths';
import { renderProject } from '@shared/render/render-project';
import { GENERATED_ENVIRONMENTS, type EnvironmentSettings } from '@shared/shading/environment/settings';
import type { command } from './commands/render';
import { parsePath } from './options';
import { print } from './terminal';
import { withContext } from './with-context';

type Options = ReturnType<typeof command.opts>;

const DEFAULT_SIZE = { width: 1024, height: 1024 };

function environmentOf(text: string): Partial<EnvironmentSettings> {
  if (text === 'none' || Object.hasOwn(GENERATED_ENVIRONMENTS, text))
    return { source: text as EnvironmentSettings['source'] };
  if (text.includes('.')) return { source: 'file', file: parsePath(text), layout: 'auto', asStored: false };
  const names = Object.keys(GENERATED_ENVIRONMENTS).join(', ');
  throw new VeneerError('usage', `There is no environment "${text}"; give ${names}, none, or an image file.`);
}

function override<T extends object>(settings: T, given: Partial<T>): void {
  Object.assign(
    settings,
    Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  );
}

function applyOptions(context: Context, { scene, materials }: Project, options: Options): void {
  const { combine, model, normalSpace, azimuth, elevation, zoom, exposure, toneMapping } = options;
  const ambients = materials.map(({ shading }) => shading.ambient);
  for (const material of materials) {
    override(material, { normalSpace });
    override(material.shading, { model });
    if (combine) material.shading = withCombineMode(material.shading, combine);
  }
  const relit = materials.find(({ shading }, index) => shading.ambient !== ambients[index]);
  if (relit) {
    const message = `To suit ${combine}, the ambient and diffuse colors were set to ${relit.shading.ambient[0]}; set the mode in the project to choose your own.`;
    context.warn({ code: 'lighting-changed', message });
  }
  override(scene.camera, { azimuth, elevation, zoom, projection: options.orthographic && 'orthographic' });
  override(scene.display, { exposure, toneMapping });
  override(scene.background, { kind: options.background });
  if (options.environment !== undefined) override(scene.environment, environmentOf(options.environment));
}

/** The depth that is asked for, or else the least that the format stores. It fails before any work is done. */
function bitsFor({ output, bits }: Options): Bits {
  const extension = extensionOf(output);
  if (isWritableExtension(extension)) return bits ?? WRITABLE_BITS[extension][0];
  throw new VeneerError(
    'usage',
    `Cannot write ${output}: end its name with one of ${WRITABLE_EXTENSIONS.join(', ')}.`,
  );
}

export function render(paths: string[], options: Options): Promise<void> {
  const { output, size = DEFAULT_SIZE } = options;
  const bits = bitsFor(options);
  if (paths.length > 1 && paths.some(isProjectPath))
    throw new VeneerError('usage', 'A project is drawn by itself; give no other file with it.');
  return withContext(options, async (context) => {
    const project = await openOrImport(step(context, 0, 0.1), paths);
    applyOptions(context, project, options);
    await checkIsNoInput(context.files, output, [...paths, ...pathsOf(project)]);
    const picture = await renderProject(step(context, 0.1, 0.95), project, { size, lenient: true });
    const image = project.scene.background.kind === 'transparent' ? picture : withoutAlpha(picture);
    await saveImage(step(context, 0.95, 1), output, image, { bits, encoding: 'srgb' });
    print(output);
  });
}
