// A tiling that is composited into a texture loses resolution, so where the target has texture transforms it stays one.
import { CHANNEL_INFO, CHANNELS, type Channel } from '../../channels/channels';
import { loadImage } from '../../formats/images/load-image';
import type { Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import { channelTiling, sharedTiling } from '../../layers/stack/channel-tiling';
import type { Layer } from '../../layers/stack/layer';
import type { Material } from '../../layers/stack/material';
import { isUnmoved, type Projection } from '../../layers/stack/projection';
import type { Preset } from '../../project/settings/export-preset';
import { channelOfSignal, parseComponents } from '../../project/settings/export-signals';
import { TARGETS } from '../../project/settings/export-targets';

export type KeptTilings = Partial<Record<Channel, Projection>>;

/** The channels to export untiled, each with the projection that the material file must apply. */
export function keptTilings(material: Material, preset: Preset): KeptTilings {
  const kept: KeptTilings = {};
  if (!TARGETS[preset.material].keepsTiling || preset.shading === 'lit') return kept;
  for (const group of channelGroups(material, preset)) {
    const projection = sharedTiling(material.layers, group);
    const varying = group.filter((channel) => channelTiling(material.layers, channel) !== 'uniform');
    if (!projection || isUnmoved(projection) || !isExpressible(projection, varying, material, preset))
      continue;
    for (const channel of group) kept[channel] = projection;
  }
  return kept;
}

/** The channels that end up in one texture, or under one transform. */
function channelGroups({ shading }: Material, preset: Preset): Channel[][] {
  if (preset.material === 'godot') return [[...CHANNELS]];
  const links: Channel[][] = preset.maps.map(({ channels }) =>
    channels
      .flatMap(parseComponents)
      .flatMap(({ signal }) => (signal && channelOfSignal(signal)) ?? [])
      // `planMaps` gives glTF's occlusion a texture of its own when it must.
      .filter((channel) => preset.material !== 'gltf' || channel !== 'occlusion'),
  );
  if (preset.foldBump || preset.material === 'obj') links.push(['bump', 'normal']);
  if (['glow', 'decal', 'blend'].includes(shading.combine)) links.push(['diffuse', 'glow']);
  let groups = CHANNELS.map((channel) => [channel]);
  for (const link of links) {
    const linked = groups.filter((group) => group.some((channel) => link.includes(channel)));
    groups = [...groups.filter((group) => !linked.includes(group)), linked.flat()];
  }
  return groups;
}

function isExpressible(
  projection: Projection,
  channels: Channel[],
  material: Material,
  preset: Preset,
): boolean {
  const {
    tiling: [scaleU, scaleV],
    rotation,
    wrapU,
    wrapV,
  } = projection;
  const { sampling, secondUvChannels, normalSpace } = material;
  const isGltf = preset.material === 'gltf';
  if (wrapU !== sampling.wrapU || wrapV !== sampling.wrapV || scaleU * scaleV === 0) return false;
  // Only glTF rotates, and it scales first where a projection rotates first.
  if (rotation !== 0 && (!isGltf || scaleU !== scaleV)) return false;
  if (!isGltf && channels.some((channel) => secondUvChannels.includes(channel))) return false;
  // Engines move a normal map without turning its vectors, and give a height one scale for both axes.
  const isUpright = rotation === 0 && scaleU > 0 && scaleV > 0 && normalSpace === 'tangent';
  if (channels.includes('bump')) return isUpright && scaleU === scaleV;
  return isUpright || !channels.some((channel) => CHANNEL_INFO[channel].kind === 'vector');
}

interface PlacedImage {
  file: string;
  /** How often it repeats along u and v. */
  repeats: number[];
}

/** The UV-mapped images that feed a channel, at any depth. */
export function placedImages(layers: readonly Layer[], channel: Channel, outer = [1, 1]): PlacedImage[] {
  return layers.flatMap((layer) => {
    if (!layer.visible || layer.projection.mode !== 'uv') return [];
    const repeats = layer.projection.tiling.map((count, axis) => Math.abs(count) * outer[axis]);
    if (layer.kind === 'group')
      return layer.disabledChannels.includes(channel) ? [] : placedImages(layer.layers, channel, repeats);
    const feed = layer.channels[channel];
    return feed?.enabled && feed.source.kind === 'image' ? [{ file: feed.source.file, repeats }] : [];
  });
}

/** The size at which none of the images loses a texel. */
export async function losslessSize(context: Context, images: readonly PlacedImage[]): Promise<Size> {
  const size = { width: 1, height: 1 };
  for (const { file, repeats } of images) {
    // Compositing reports an image that cannot be read, if it shows at all.
    const { width, height } = await loadImage(context, file).catch(() => ({ width: 0, height: 0 }));
    size.width = Math.max(size.width, Math.ceil(width * repeats[0]));
    size.height = Math.max(size.height, Math.ceil(height * repeats[1]));
  }
  return size;
}
