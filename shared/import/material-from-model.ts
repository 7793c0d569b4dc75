import { CHANNELS } from '../channels/channels';
import { basename } from '../files/paths';
import { loadImage } from '../formats/images/load-image';
import type { Model, ModelImage, ModelMap, ModelMaterial } from '../formats/meshes/model';
import { isTinted } from '../formats/meshes/vertex-colors';
import type { Context } from '../jobs/context';
import { storeAsset } from '../jobs/store-asset';
import { feedSchema, type FillLayer } from '../layers/stack/layer';
import { materialSchema, type Material } from '../layers/stack/material';
import { projectionSchema, type Projection } from '../layers/stack/projection';
import { clamp, saturate } from '../math/scalar';
import type { UvTransform } from '../mesh/uv-transform';
import { cannotRead, isCancellation, toErrorRecord, VeneerError } from '../problems/problem';
import { withAngles } from './angle-map';
import { addFillLayer, imageFeed } from './assignments';
import { imagesOnDisk, settleMaps } from './settle-maps';
import { convertSpecularMaterial } from './specular-materials';
import { tilingOfTransform } from './tiling-of-transform';

/** A material for each slot of the mesh in `path`. Embedded images become assets. */
export async function materialsFromModel(context: Context, model: Model, path: string): Promise<Material[]> {
  const extracted = new Map<ModelImage['bytes'], string>();
  const materials: Material[] = [];
  for (const [index, source] of model.materials.entries()) {
    const maps = await readableMaps(context, source, extracted);
    const chosen = await settleMaps({ ...source, maps }, imagesOnDisk(context), context.warn);
    const settled = (await Promise.all(chosen.map((map) => withAngles(context, map)))).flat();
    try {
      materials.push(buildMaterial(context, { ...source, maps: settled }, model, index));
    } catch {
      const cause = `its material ${source.name} has a value that is out of range; correct it and export the mesh again`;
      throw cannotRead(path, new VeneerError('damaged-file', cause));
    }
    await convertSpecularMaterial(context, { ...source, maps: settled }, materials[index]);
    context.progress((index + 1) / model.materials.length, 'Reading images');
  }
  return materials;
}

/** Each with a file. A missing image stays, to be relinked; one that is no image goes, with a warning. */
async function readableMaps(
  context: Context,
  { name, maps }: ModelMaterial,
  extracted: Map<ModelImage['bytes'], string>,
): Promise<ModelMap[]> {
  const located: ModelMap[] = [];
  for (const map of maps) {
    const { bytes, reference } = map.image;
    const assetName = basename(reference.replaceAll('\\', '/'));
    if (bytes && !extracted.has(bytes)) extracted.set(bytes, await storeAsset(context, assetName, bytes));
    located.push({ ...map, image: { ...map.image, file: extracted.get(bytes) ?? map.image.file } });
  }
  const readable = await Promise.all(
    located.map(async ({ image: { file = '', missing } }) => {
      try {
        return missing || (await loadImage(context, file));
      } catch (error) {
        if (isCancellation(error)) throw error;
        context.warn({ ...toErrorRecord(error), file, material: name });
        return false;
      }
    }),
  );
  return located.filter((_, index) => readable[index]);
}

function buildMaterial(context: Context, source: ModelMaterial, { mesh }: Model, index: number): Material {
  const { name, maps, constants, shading, sampling } = source;
  const vertexColors = mesh.colors !== undefined && isTinted(source);
  const material = materialSchema.parse({
    id: `material-${index + 1}`,
    name: source.label ?? name,
    slot: name,
    secondUvChannels: mesh.uvs2 ? maps.filter((map) => map.secondUvSet).map((map) => map.channel) : [],
    shading: { ...shading, vertexColors },
    sampling,
  });
  const base = addFillLayer(material, 'Base');
  for (const channel of CHANNELS) {
    const value = constants[channel] ?? (channel === 'diffuse' && vertexColors ? [1, 1, 1] : undefined);
    if (value !== undefined)
      base.channels[channel] = feedSchema.parse({ source: { kind: 'constant', value } });
  }

  const layers = new Map<string, FillLayer>([[String(undefined), base]]);
  for (const {
    channel,
    image,
    transform,
    wrap,
    opacity = 1,
    strength = 1,
    component,
    invert,
    green,
    colorSpace,
    tint,
  } of maps) {
    // A map that only partly shows must lie over its constant, not replace it.
    const key = `${transform}${opacity < 1 && base.channels[channel] ? ' over' : ''}`;
    const layer = layers.get(key) ?? addFillLayer(material, transform ? 'Placed maps' : 'Maps');
    if (transform && !layers.has(key)) layer.projection = projectionOf(context, transform, wrap, name);
    layers.set(key, layer);
    if (channel === 'bump')
      material.shading.bumpHeight = clamp(material.shading.bumpHeight * strength, -10, 10);
    const reading = {
      component,
      invert,
      green,
      encoding: colorSpace,
      tint,
      strength: channel === 'bump' ? 1 : clamp(strength, -1000, 1000),
    };
    layer.channels[channel] = imageFeed({ file: image.file ?? '', ...reading }, saturate(opacity));
  }
  return material;
}

function projectionOf(
  context: Context,
  transform: UvTransform,
  wrap: ModelMap['wrap'],
  material: string,
): Projection {
  const { tiling, isExact } = tilingOfTransform(transform);
  if (!isExact) {
    const message = `A map of ${material} is turned and scaled unevenly, apart from the others, so it lies a little differently here; check its layer's projection.`;
    context.warn({ code: 'approximate-transform', message, material });
  }
  const [wrapU, wrapV] = wrap ?? [];
  return projectionSchema.parse({ ...tiling, wrapU, wrapV });
}
