import { CHANNEL_INFO, type Channel } from '../../channels/channels';
import { graphSource } from '../../layers/edits/node-graph/graph-layers';
import { feedSchema, type Feed } from '../../layers/stack/layer';
import { materialSchema, type Material } from '../../layers/stack/material';
import { isUnmoved, projectionSchema, type Projection } from '../../layers/stack/projection';
import { luminance } from '../../math/color';
import { toDigits } from '../../math/rounding';
import { addFillLayer, imageFeed } from '../assignments';
import { buildGraph } from './build-graph';
import type { Bounds } from './height-range';
import { plainImageOf } from './plain-images';
import type { DocumentMaterial } from './read-materials';
import { add, constant, divide, fixedValue, linearOf, normalized, triple, type Term } from './terms';

export interface BuiltMaterial {
  material: Material;
  /** The displacement of white over black in the bump channel, in the mesh's units. */
  displacement?: number;
}

function constantFeed(channel: Channel, numbers: number[]): Feed {
  const { kind } = CHANNEL_INFO[channel];
  const color =
    kind === 'vector'
      ? triple(normalized(constant(numbers)).value ?? numbers).map((each) => (each + 1) / 2)
      : numbers;
  const value =
    kind === 'scalar'
      ? numbers.length === 1
        ? numbers[0]
        : luminance(...triple(numbers))
      : triple(color).map((each) => toDigits(Math.max(each, 0), 8));
  return feedSchema.parse({ source: { kind: 'constant', value } });
}

/** Undefined where a control drives the image, or it has a border, which in a layer would be transparent. */
function layerFeedOf(term: Term, channel: Channel): { feed: Feed; projection: Projection } | undefined {
  const image = plainImageOf(term, channel);
  if (!image?.parameters || image.controls) return undefined;
  const { as: _, tiling, offset, rotation, wrapU, wrapV, ...source } = image.parameters;
  const projection = projectionSchema.parse({ tiling, offset, rotation, wrapU, wrapV });
  if (wrapU === 'border' || wrapV === 'border') return undefined;
  // Data is read untouched by default.
  if (source.encoding === 'linear' && CHANNEL_INFO[channel].kind !== 'color') delete source.encoding;
  return { feed: imageFeed(source as { file: string }), projection };
}

/** Lossy compression leaves a float image this far past 0 or 1, as a share of its range. */
const OVERSHOOT = 0.02;

/** Fits a height into the bump channel, which runs from 0 to 1. Where it has both signs, 0 becomes middle gray. */
function heightOf(
  displacement: Term,
  [low, high]: Bounds,
  lacks: (what: string) => void,
): { bump: Term; depth: number } {
  const { base, gain } = linearOf(displacement);
  const reach = Math.max(-low, high);
  if (reach === Infinity)
    lacks('a displacement without bounds, which is clipped to 0 to 1 before its last factor');
  else if (low < -OVERSHOOT * reach)
    return { bump: add(divide(base, 2 * reach), 0.5), depth: 2 * reach * gain[0] };
  else if (high > 1 + OVERSHOOT) return { bump: divide(base, high), depth: high * gain[0] };
  return { bump: base, depth: gain[0] };
}

function uvSetsOf(root: Term): Set<number> {
  const terms = new Set([root]);
  for (const { inputs = {} } of terms) for (const input of Object.values(inputs)) terms.add(input);
  return new Set([...terms].flatMap(({ uvSet }) => uvSet ?? []));
}

/**
 * Constants and plain images become layers, one for each placement, and all else one layer with a graph. `heights`
 * bounds the displacement before its last factor and offset.
 */
export function buildMaterial(
  source: DocumentMaterial,
  heights: Bounds,
  lacks: (what: string) => void,
): BuiltMaterial {
  const { name, channels, shading } = source;
  const height = source.displacement && heightOf(source.displacement, heights, lacks);
  const relief = height && { relief: 'displacement', bumpTilts: !channels.normal };
  const material = materialSchema.parse({
    id: 'material',
    name,
    slot: name,
    shading: { model: 'microfacet', ...shading, ...relief },
  });
  const base = addFillLayer(material, name);
  const placed = new Map<string, { projection: Projection; feeds: [Channel, Feed][] }>();
  const computed: [Channel, Term][] = [];
  for (const [channel, term] of Object.entries({ ...channels, ...(height && { bump: height.bump }) }) as [
    Channel,
    Term,
  ][]) {
    const [fixed, plain] = [fixedValue(term), layerFeedOf(term, channel)];
    const uvSets = uvSetsOf(term);
    if (uvSets.size > 1) lacks(`two UV sets in one channel (${channel})`);
    else if (uvSets.has(1)) material.secondUvChannels.push(channel);
    if (fixed) base.channels[channel] = constantFeed(channel, fixed);
    else if (!plain) computed.push([channel, term]);
    else {
      const key = JSON.stringify(plain.projection);
      placed.set(key, {
        projection: plain.projection,
        feeds: [...(placed.get(key)?.feeds ?? []), [channel, plain.feed]],
      });
    }
  }
  for (const [index, { projection, feeds }] of [...placed.values()].entries()) {
    const layer = index === 0 ? base : addFillLayer(material, 'Placed maps');
    Object.assign(layer.channels, Object.fromEntries(feeds));
    if (!isUnmoved(projection)) layer.projection = projection;
    else if (placed.size === 1)
      Object.assign(material.sampling, { wrapU: projection.wrapU, wrapV: projection.wrapV });
  }
  if (computed.length > 0) {
    const layer = addFillLayer(material, 'Graph');
    layer.graph = buildGraph(computed, lacks);
    for (const [channel] of computed)
      layer.channels[channel] = feedSchema.parse({ source: graphSource(CHANNEL_INFO[channel].label) });
  }
  return { material, displacement: height?.depth };
}
