// The last preview of a saved project, so that it reopens sharp. Exports never read it.
import type { Channel } from '../../channels/channels';
import type { EvaluatedChannels } from '../../channels/evaluated';
import { encodeText } from '../../files/text';
import type { FloatImage } from '../../image/image';
import type { Context } from '../../jobs/context';
import { materialById } from '../find-materials';
import type { Project } from '../project';
import { opacityInputs } from './stored-bake';
import { entryName, readStoredImage, storeImage } from './stored-images';

interface PreviewSubject {
  project: Project;
  materialId: string;
  /** The longer side. */
  size: number;
}

function nameOf(
  context: Context,
  { project, materialId, size }: PreviewSubject,
): Promise<string | undefined> {
  const material = materialById(project, materialId);
  const { high, results, occlusion, curvature, thickness, id, objects, quickBakes } = project.bake;
  const { ambient, lights, environment } = project.scene;
  return entryName(context, project, [
    ...['preview', size, material, project.frame, project.materials.map((each) => [each.id, each.slot])],
    ...[Boolean(high.file), results.filter((result) => result.material === materialId)],
    ...[occlusion, curvature, thickness, id, objects, quickBakes, opacityInputs(project)],
    JSON.stringify(material.layers).includes('"lightmap"') && [ambient, lights, environment],
  ]);
}

/** The preview's own entry lists its channels, each of which has an entry too. */
async function listedIn({ disk }: Context, name: string): Promise<Channel[] | undefined> {
  const list = await disk?.read(name);
  return list?.length ? (JSON.parse(new TextDecoder().decode(new Uint8Array(list))) as Channel[]) : undefined;
}

export async function readStoredPreview(
  context: Context,
  subject: PreviewSubject,
): Promise<EvaluatedChannels | undefined> {
  const name = await nameOf(context, subject);
  const listed = name && (await listedIn(context, name));
  if (!listed) return undefined;
  const channels: EvaluatedChannels = {};
  for (const [index, channel] of listed.entries()) {
    context.signal.throwIfAborted();
    const image = await readStoredImage(context, `${name}-${index}`);
    if (!image) {
      // Part of it was dropped, so it is to be stored anew.
      await context.disk?.write(name, new Uint8Array());
      return undefined;
    }
    channels[channel] = image as FloatImage;
  }
  return channels;
}

/** Keeps what `evaluate` gives, unless it warns: then something was left out, and the warning would be lost. */
export async function storePreview(
  context: Context,
  subject: PreviewSubject,
  evaluate: (context: Context) => Promise<EvaluatedChannels>,
): Promise<void> {
  const name = await nameOf(context, subject);
  if (!name || (await listedIn(context, name))) return;
  let warnings = 0;
  const channels = await evaluate({ ...context, warn: () => void warnings++ });
  // A file may have been saved meanwhile.
  if (warnings > 0 || name !== (await nameOf(context, subject))) return;
  for (const [index, image] of Object.values(channels).entries()) {
    // After a cancel, a stroke may have changed the image.
    context.signal.throwIfAborted();
    await storeImage(context, `${name}-${index}`, image);
  }
  await context.disk?.write(name, new Uint8Array(encodeText(JSON.stringify(Object.keys(channels)))));
}
