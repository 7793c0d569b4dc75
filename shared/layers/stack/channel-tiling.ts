import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import { radians } from '../../math/scalar';
import type { UvTransform } from '../../mesh/uv-transform';
import type { Layer } from './layer';
import { walkLayers } from './layer-tree';
import { IN_PLACE, placeWithin, projectionSchema, turnsDirections, type Projection } from './projection';

/**
 * The projection of a channel that is nothing but images under one UV projection, so that a texture transform can stand
 * for it. `uniform` is a channel that is the same everywhere, and `composite` one that must be composited where it lies.
 */
export function channelTiling(
  layers: readonly Layer[],
  channel: Channel,
): Projection | 'uniform' | 'composite' {
  let found: Projection | undefined;
  for (const layer of layers.filter(({ visible }) => visible)) {
    if (layer.kind !== 'fill') {
      if (touches(layer, channel)) return 'composite';
      continue;
    }
    const { projection, mask, filters, heightBlend, channels } = layer;
    const feed = channels[channel];
    if (!feed?.enabled) continue;
    if (mask?.enabled || heightBlend.enabled || filters.some(({ enabled }) => enabled)) return 'composite';
    if (feed.source.kind === 'constant' && !variesConstant(projection, channel)) continue;
    if (feed.source.kind !== 'image' || projection.mode !== 'uv') return 'composite';
    // Engines move a map of angles without turning them.
    if (turnsAngle(projection, channel)) return 'composite';
    if (found && !isSameTiling(found, projection)) return 'composite';
    found = projection;
  }
  return found ?? 'uniform';
}

function turnsAngle(projection: Projection, channel: Channel): boolean {
  return CHANNEL_INFO[channel].isAngle === true && turnsDirections(placeWithin(IN_PLACE, projection));
}

/** Whether a constant that lies this way may differ over the texture: it has an outline, or is an angle that turns. */
export function variesConstant(projection: Projection, channel: Channel): boolean {
  const { mode, wrapU, wrapV } = projection;
  return mode === 'decal' || wrapU === 'border' || wrapV === 'border' || turnsAngle(projection, channel);
}

/** Whether anything in a group feeds the channel or filters it. */
function touches(group: Layer, channel: Channel): boolean {
  return [...walkLayers([group])].some(
    ({ layer }) =>
      (layer.kind === 'fill' && layer.channels[channel]?.enabled) ||
      layer.filters.some(({ enabled, channels }) => enabled && channels.includes(channel)),
  );
}

/** The projection that all the channels share, leaving aside the uniform ones. */
export function sharedTiling(layers: readonly Layer[], channels: readonly Channel[]): Projection | undefined {
  const tilings = channels
    .map((channel) => channelTiling(layers, channel))
    .filter((each) => each !== 'uniform');
  const [first] = tilings;
  if (first === undefined || first === 'composite') return undefined;
  const isShared = tilings.every((each) => each !== 'composite' && isSameTiling(each, first));
  return isShared ? first : undefined;
}

function isSameTiling(a: Projection, b: Projection): boolean {
  const keyOf = ({ tiling, offset, rotation, wrapU, wrapV }: Projection): string =>
    [tiling, offset, rotation, wrapU, wrapV].join();
  return keyOf(a) === keyOf(b);
}

/** From the mesh's UVs to those at which a UV projection reads its sources. */
export function uvTransformOf({ tiling: [scaleU, scaleV], offset, rotation }: Projection): UvTransform {
  const [cos, sin] = [Math.cos(radians(rotation)), Math.sin(radians(rotation))];
  const [a, b, c, d] = [scaleU * cos, -scaleV * sin + 0, scaleU * sin, scaleV * cos];
  return [a, b, c, d, offset[0] - (a + c - scaleU) / 2, offset[1] - (b + d - scaleV) / 2];
}

/** The layers with the default projection. */
export function withoutTiling(layers: readonly Layer[]): Layer[] {
  return layers.map((layer) => ({ ...layer, projection: projectionSchema.parse({}) }));
}
