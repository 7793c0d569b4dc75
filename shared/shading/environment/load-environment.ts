import type { Shading } from '../../appearance/shading';
import { fileVersion } from '../../files/file-version';
import { loadMap } from '../../formats/images/load-map';
import type { Image } from '../../image/image';
import { runTask, runTasks, type Context } from '../../jobs/context';
import { radians } from '../../math/scalar';
import { cannotRead, VeneerError } from '../../problems/problem';
import {
  buildEnvironmentTask,
  type BuiltEnvironment,
  type EnvironmentSource,
} from './build-environment.task';
import { findCubeFiles } from './cube-files';
import { cubeGridOf, guessLayout } from './layouts';
import { roughnessOfLevel, SHARP_WIDTH, type Environment, type Reflections } from './lookup';
import { prefilterEnvironmentTask } from './prefilter-environment.task';
import type { EnvironmentLayout, EnvironmentSettings } from './settings';

/** For each blurred level. Wider lobes need more samples, and their levels have fewer texels to pay for. */
const SAMPLES = [8, 32, 128, 256, 512];

type LoadedEnvironment = Environment & BuiltEnvironment;

async function readSource(
  context: Context,
  file: string,
  layout: EnvironmentLayout,
  asStored: boolean,
): Promise<EnvironmentSource> {
  const load = (path: string): Promise<Image> =>
    loadMap(context, path, asStored ? { asStored } : { colorSpace: 'stated' });
  const image = await load(file);
  if (layout === 'cube-faces' || (layout === 'auto' && image.width === image.height)) {
    const faces = await findCubeFiles(context.files, file);
    if (faces)
      return {
        layout: 'cube-faces',
        images: await Promise.all(faces.map(load)),
      };
  }
  if (layout === 'cube-faces') {
    const cause = 'the other faces are not beside it; end their names with px, nx, py, ny, pz and nz';
    throw cannotRead(file, new VeneerError('missing-file', cause));
  }
  if (layout === 'cube' && !cubeGridOf(image)) {
    const cause = `${image.width} x ${image.height} is not a cross or a strip of square faces; choose another layout`;
    throw cannotRead(file, new VeneerError('wrong-layout', cause));
  }
  return { images: [image], layout: layout === 'auto' ? guessLayout(image) : layout };
}

/**
 * Loads or generates the environment, in linear RGB; undefined if the scene has none. Sample it with lookup.ts.
 * Less than the usual `width` gives a generated one for a draft.
 */
export async function loadEnvironment(
  context: Context,
  { source, file, layout, asStored, rotation, intensity, lighting }: EnvironmentSettings,
  width = SHARP_WIDTH,
): Promise<LoadedEnvironment | undefined> {
  if (source === 'none' || (source === 'file' && !file)) return undefined;
  const path = file ?? '';
  const key = `environment:${source === 'file' ? `${layout}:${asStored}:${await fileVersion(context.files, path)}` : `${source}:${width}`}`;
  const built = await context.cache.obtain(key, async () =>
    runTask(
      context,
      buildEnvironmentTask,
      source === 'file' ? await readSource(context, path, layout, asStored) : { generated: source, width },
    ),
  );
  return { ...built, key, radiance: built.pyramid[0], rotation: radians(rotation), intensity, lighting };
}

export function loadReflections(
  context: Context,
  environment: LoadedEnvironment,
  model: Shading['model'],
  width = SHARP_WIDTH,
): Promise<Reflections> {
  return context.cache.obtain(`${environment.key}:${model}:${width}`, async () => {
    const pyramid = environment.pyramid.filter((level) => level.width <= width);
    const levels = SAMPLES.map((samples, index) => {
      const level = index + 1;
      return { pyramid, model, samples, roughness: roughnessOfLevel(level), width: width >> level };
    });
    return [pyramid[0], ...(await runTasks(context, prefilterEnvironmentTask, levels))];
  });
}
