import { shadingSchema } from '../appearance/shading';
import type { BakeMaterial, MaterialSource } from '../bake/scene/materials';
import type { Channel } from '../channels/channels';
import { findTileSet } from '../files/tile-names';
import { loadGeometry, loadModel } from '../formats/meshes/load-model';
import type { Model, ModelMap, ModelMaterial } from '../formats/meshes/model';
import type { Context } from '../jobs/context';
import { LIMITS } from '../problems/limits';
import { digestOf, digestWithFiles } from '../project/baked-maps/digest';

/** The maps of a file that may end up in a channel. Any other channel may come from any map but those of relief. */
const SOURCES: Partial<Record<Channel, Channel[]>> = {
  alpha: ['alpha', 'diffuse'],
  normal: ['normal', 'bump'],
};
const RELIEF: Channel[] = ['normal', 'bump', 'occlusion'];

const DEFAULT_SHADING = shadingSchema.parse({});

/** The materials that mesh files bring along, one for each slot of each file in turn, read as an import reads them. */
export function fileMaterials(paths: readonly string[]): MaterialSource {
  return {
    async load(context, channels, maxSide) {
      const materials: BakeMaterial[] = [];
      for (const path of paths) materials.push(...(await loadMaterials(context, path, channels, maxSide)));
      return materials;
    },
    async digest(context, channels) {
      const models = await Promise.all(paths.map((path) => modelFor(context, path, channels)));
      const maps = models.flatMap((model) => model?.materials.flatMap((each) => each.maps) ?? []);
      const sets = await Promise.all(maps.map(({ image }) => findTileSet(context.files, image.file ?? '')));
      return digestWithFiles(context, [
        ...models.map((model) => model?.materials.map((each) => inputsOf(each, channels))),
        ...sets.filter(({ length }) => length > 1),
      ]);
    },
  };
}

function isForOpacity(channels: readonly Channel[]): boolean {
  return channels.every((channel) => channel === 'alpha');
}

/** The model with only the maps that bear on the channels, which spares decoding the others. */
async function modelFor(
  context: Context,
  path: string,
  channels: readonly Channel[],
): Promise<Model | undefined> {
  // A sculpt may have a material for each of thousands of objects, and is then baked as opaque.
  if (isForOpacity(channels) && (await loadGeometry(context, path)).slots.length > LIMITS.meshMaterials)
    return undefined;
  const model = await loadModel(context, path);
  const isWanted = ({ channel, image, ambiguous }: ModelMap): boolean =>
    channels.some((wanted) => SOURCES[wanted]?.includes(channel) ?? !RELIEF.includes(channel)) &&
    (!isForOpacity(channels) ||
      channel === 'alpha' ||
      (ambiguous === true && !/\.jpe?g$/i.test(image.reference)));
  const materials = model.materials.map((material) => ({
    ...material,
    maps: material.maps.filter(isWanted),
  }));
  return { ...model, materials };
}

function inputsOf(
  { maps, constants, shading, sampling }: ModelMaterial,
  channels: readonly Channel[],
): unknown {
  const { alphaMode, alphaCutoff, opacity, twoSided } = shading;
  return [
    maps.map(({ image: { file, bytes }, ...reading }) => [reading, bytes ? digestOf([bytes]) : { file }]),
    channels.map((channel) => constants[channel]),
    maps.length > 0 && sampling,
    channels.includes('alpha') && [alphaMode, alphaCutoff, opacity, twoSided],
  ];
}

async function loadMaterials(
  context: Context,
  path: string,
  channels: readonly Channel[],
  maxSide?: number,
): Promise<BakeMaterial[]> {
  const model = await modelFor(context, path, channels);
  if (!model)
    return (await loadGeometry(context, path)).slots.map(() => ({ channels: {}, shading: DEFAULT_SHADING }));
  const masks = model.materials.flatMap(({ maps }) => maps.filter(({ channel }) => channel === 'alpha'));
  for (const problem of model.problems) {
    if (!isForOpacity(channels) || masks.some(({ image }) => image.missing && image.file === problem.file))
      context.warn(problem);
  }
  // Most meshes have no opacity maps, and need neither the import nor the compositor.
  const isBare = ({ maps, constants }: ModelMaterial): boolean =>
    maps.length === 0 && constants.alpha === undefined;
  if (isForOpacity(channels) && model.materials.every(isBare)) {
    return model.materials.map(({ shading }) => ({
      channels: {},
      shading: { ...DEFAULT_SHADING, ...shading },
    }));
  }
  return (await import('./import-for-bake')).importForBake(context, model, path, channels, maxSide);
}
