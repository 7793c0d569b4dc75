import type { BakeMaterial, LookTexture } from '../bake/scene/looks';
import { CHANNEL_INFO, type Channel } from '../channels/channels';
import { decodeImageTask } from '../formats/images/decode-image.task';
import { loadImage } from '../formats/images/load-image';
import { loadModel } from '../formats/meshes/load-model';
import type { ModelMap, ModelMaterial } from '../formats/meshes/model';
import { encodingOf } from '../image/content';
import { isOpaque } from '../image/convert';
import { runTask, type Context } from '../jobs/context';

/** The materials that a mesh file brings along, one for each slot. */
export async function loadFileLooks(
  context: Context,
  path: string,
  channels: readonly Channel[],
): Promise<BakeMaterial[]> {
  const { materials, problems } = await loadModel(context, path);
  problems.forEach(context.warn);
  return Promise.all(materials.map((material) => lookOf(context, material, channels)));
}

async function lookOf(
  context: Context,
  material: ModelMaterial,
  channels: readonly Channel[],
): Promise<BakeMaterial> {
  const look: BakeMaterial = {};
  for (const channel of channels) {
    const map = material.maps.find((each) => each.channel === channel && !each.image.missing);
    const constant = material.constants[channel];
    if (map) look[channel] = await textureOf(context, map);
    else if (constant !== undefined) {
      look[channel] = typeof constant === 'number' ? [constant, constant, constant] : constant;
    }
  }
  return look;
}

async function textureOf(context: Context, map: ModelMap): Promise<LookTexture> {
  const { channel, image: source, wrap = ['repeat', 'repeat'], ambiguous, ...reading } = map;
  const image = source.bytes
    ? await runTask(context, decodeImageTask, { bytes: source.bytes, name: source.reference })
    : await loadImage(context, source.file ?? source.reference);
  const component = ambiguous && channel === 'alpha' && !isOpaque(image) ? 'a' : reading.component;
  const encoding = encodingOf(CHANNEL_INFO[channel].kind);
  return { ...reading, image, wrap, component, encoding };
}
