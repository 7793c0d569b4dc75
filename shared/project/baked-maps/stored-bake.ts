import type { Image } from '../../image/image';
import type { Context } from '../../jobs/context';
import { channelsInUse } from '../../layers/stack/channels-in-use';
import type { Project } from '../project';
import { entryName, readStoredImage, storeImage } from './stored-images';

/** All that decides where rays pass through the project's surfaces. */
export function opacityInputs({ materials, bake, frame }: Project): unknown {
  const mapped = materials.filter(
    (each) => each.shading.alphaMode !== 'opaque' && channelsInUse(each).includes('alpha'),
  );
  const results = bake.results.filter(({ material }) => mapped.some(({ id }) => id === material));
  return [
    bake.rays.alpha,
    materials.map(({ shading: each }) => [
      each.alphaMode,
      each.alphaCutoff,
      each.opacity,
      each.twoSided,
      each.vertexColors,
    ]),
    bake.rays.alpha && mapped.length > 0 && [mapped, results, frame, bake.curvature, Boolean(bake.high.file)],
  ];
}

/**
 * A quick bake from the disk cache, or else the one that `bake` gives, which is then kept there. `inputs` is plain data
 * of all that it depends on besides the mesh and its opacity.
 */
export async function storedQuickBake(
  context: Context,
  project: Project,
  inputs: unknown,
  bake: () => Promise<Image>,
): Promise<Image> {
  const nameNow = (): Promise<string | undefined> =>
    entryName(context, project, ['quick bake', inputs, opacityInputs(project)]);
  const name = await nameNow();
  const stored = name && (await readStoredImage(context, name));
  if (stored) return stored;
  const image = await bake();
  // A file may have been saved meanwhile.
  if (name && name === (await nameNow())) await storeImage(context, name, image);
  return image;
}
