import { CHANNEL_INFO, CHANNELS, type Channel } from '../../channels/channels';
import { planFilters, type FilterSettings } from '../filters';
import type { BlendMode } from '../stack/blend-modes';
import type { FillLayer, GroupLayer, Layer, Source } from '../stack/layer';
import { findLayer, walkLayers } from '../stack/layer-tree';
import { readsChannel } from '../stack/node-graph/upstream';
import { placeWithin, type ProjectionChain } from '../stack/projection';
import { HIDDEN_ANCHOR, type Anchors } from './anchor-node';
import { turnedAngle } from './angle-node';
import { applyFilters } from './filter-nodes';
import { createNode, type Node } from './node';
import { paintNode, type Painting } from './paint-node';
import { warningNode, type Scope } from './scope';
import { sourceNode, type SourceContext } from './source-node';
import { blend, constant, scale, timesOpacity, weigh } from './values';

/** The channels that layers have fed so far, over nothing. */
export type Stack = Partial<Record<Channel, Node>>;

/** What the layers of one list inherit from the groups around them. */
export interface StackLevel {
  scope: Scope;
  /** The combined projections of the enclosing groups. */
  placement: ProjectionChain;
  /** The backdrop of each channel that no layer has fed yet. */
  floor: Stack;
  /** What lies below the flattened group that holds the layer. */
  outside?(channel: Channel): Node;
  anchors: Anchors;
  /** The depth that 0 to 1 in the bump channel stands for here, as a share of the material's bump height. */
  bumpScale: number;
  /** The largest such share among the layers below. */
  deepestBump: number;
}

export function baseOf(channel: Channel): Node {
  const { kind, base } = CHANNEL_INFO[channel];
  return constant(kind === 'scalar' ? [base[0]] : base);
}

function blendInto(
  level: StackLevel,
  channel: Channel,
  backdrop: Node | undefined,
  source: Node,
  mode: BlendMode,
): Node {
  const { kind, isLight } = CHANNEL_INFO[channel];
  if (channel === 'bump' && level.deepestBump > 1.001 * level.bumpScale)
    return blend(backdrop, source, mode, 'unbounded');
  return blend(backdrop, source, mode, kind === 'vector' ? 'vector' : isLight ? 'light' : 'unit');
}

/** Scales the bump channel about middle gray. */
export function deepened(bump: Node, factor: number): Node {
  return scale(bump, { gains: [factor], biases: [0.5 - 0.5 * factor] });
}

/** What lies below, with its bump in the layer's own depth. So a layer works alike at any depth. */
function withinDepth(level: StackLevel, stack: Stack, { bumpScale = 1 }: Layer): [StackLevel, Stack] {
  if (bumpScale === 1) return [level, stack];
  const converted = (channel: Channel, node: Node): Node =>
    channel === 'bump' ? deepened(node, 1 / bumpScale) : node;
  const { outside } = level;
  return [
    {
      ...level,
      bumpScale: level.bumpScale * bumpScale,
      outside: outside && ((channel) => converted(channel, outside(channel))),
    },
    stack.bump ? { ...stack, bump: converted('bump', stack.bump) } : stack,
  ];
}

/** The channel composited over its backdrop, so that it is opaque. */
export function flattened(level: StackLevel, stack: Stack, channel: Channel): Node {
  const under = level.outside?.(channel) ?? baseOf(channel);
  const node = stack[channel];
  return node ? blendInto(level, channel, under, node, 'normal') : under;
}

interface PlacedSource {
  layerId: string;
  source: Source;
  placement: ProjectionChain;
  filters: FilterSettings[];
  painting: Painting;
}

/** What any source of the layer with this id can read, but for its own paint. */
export function siteOf(
  level: StackLevel,
  stack: Stack,
  layerId: string,
  placement: ProjectionChain,
): SourceContext {
  const { scope, anchors } = level;
  const bumpHeight = scope.material.shading.bumpHeight * level.bumpScale;
  const below = (wanted: Channel): Node => flattened(level, stack, wanted);
  return { scope, layerId, placement, kind: 'scalar', below, paint: () => undefined, anchors, bumpHeight };
}

function filteredSource(
  level: StackLevel,
  stack: Stack,
  { layerId, source, placement, filters, painting }: PlacedSource,
  channel: Channel | 'mask',
): Node | undefined {
  const site = siteOf(level, stack, layerId, placement);
  const plan = planFilters(filters, channel);
  const paint = (): Node | undefined =>
    paintNode(site.scope, painting, channel === 'mask' ? 'value' : channel, site);
  // A coat's normals are in tangent space, whatever the material's are in.
  const { material } = site.scope;
  const scope: Scope =
    channel === 'coatNormal'
      ? { ...site.scope, material: { ...material, normalSpace: 'tangent' } }
      : site.scope;
  const mixesSpaces = channel === 'coatNormal' && material.normalSpace === 'object';
  if (mixesSpaces && readsChannel(material.layers, layerId, source, 'normal')) {
    const message = `The coat of "${material.name}" cannot follow its normals, which are in object space, and so is as smooth as the mesh; convert them to tangent space.`;
    return warningNode(scope, { code: 'normal-wrong-space', message });
  }
  const node = sourceNode({ ...site, scope, kind: plan.reads, paint }, source, plan);
  return node && channel !== 'mask' && CHANNEL_INFO[channel].isAngle ? turnedAngle(site, source, node) : node;
}

/** Undefined where the layer has no mask that is switched on. */
export function maskNode(level: StackLevel, stack: Stack, { id, mask, projection }: Layer): Node | undefined {
  if (!mask?.enabled) return undefined;
  let node = constant([mask.base]);
  for (const [index, part] of mask.layers.entries()) {
    if (!part.enabled) continue;
    const painting: Painting = { name: `${index}:${id}`, passes: part.paint ?? [], targets: ['value'] };
    const placement = placeWithin(level.placement, part.projection ?? projection);
    const source = filteredSource(level, stack, { ...part, layerId: id, placement, painting }, 'mask');
    if (source) node = blend(node, weigh(source, timesOpacity(undefined, part.opacity)), part.blend, 'unit');
  }
  node = applyFilters(level.scope, node, planFilters(mask.filters, 'mask').steps);
  return scale(node, { gains: [mask.invert ? -1 : 1], biases: [mask.invert ? 1 : 0], saturate: true });
}

/** How much of the layer shows, from its mask, its height and its opacity. */
function weightNode(
  level: StackLevel,
  stack: Stack,
  layer: Layer,
  height: Node | undefined,
): Node | undefined {
  const mask = maskNode(level, stack, layer);
  const { enabled, offset, softness } = layer.heightBlend;
  if (!enabled) return timesOpacity(mask, layer.opacity);
  const inputs = [flattened(level, stack, 'bump'), height ?? baseOf('bump'), mask ?? constant([1])];
  return timesOpacity(createNode('heightWeight', inputs, { offset, softness }), layer.opacity);
}

/** What the layer feeds to each channel, before it is masked and blended. */
export function contentOf(level: StackLevel, stack: Stack, layer: Layer): Stack {
  return layer.kind === 'fill' ? fillContent(level, stack, layer) : groupContent(level, stack, layer);
}

function fillContent(level: StackLevel, stack: Stack, layer: FillLayer): Stack {
  const placement = placeWithin(level.placement, layer.projection);
  const targets = CHANNELS.filter((channel) => layer.channels[channel]?.source.kind === 'paint');
  const painting = { name: `content:${layer.id}`, passes: layer.paint ?? [], targets };
  const content: Stack = {};
  for (const channel of CHANNELS) {
    const feed = layer.channels[channel];
    if (!feed?.enabled) continue;
    const { source } = feed;
    content[channel] = filteredSource(
      level,
      stack,
      { layerId: layer.id, source, placement, filters: layer.filters, painting },
      channel,
    );
  }
  return content;
}

/** A pass-through group composites its layers onto the stack. Any other is isolated, and starts from nothing. */
function groupContent(level: StackLevel, stack: Stack, group: GroupLayer): Stack {
  const inner = { ...level, placement: placeWithin(level.placement, group.projection) };
  const outside = (channel: Channel): Node => flattened(level, stack, channel);
  const passes = group.blend === 'pass-through';
  const result = passes
    ? stackNodes(inner, group.layers, stack)
    : stackNodes({ ...inner, floor: {}, outside }, group.layers);
  const content: Stack = {};
  for (const channel of CHANNELS) {
    const node = result[channel];
    if (!node || (passes && node === stack[channel]) || group.disabledChannels.includes(channel)) continue;
    content[channel] = applyFilters(level.scope, node, planFilters(group.filters, channel).steps);
  }
  return content;
}

function addAnchor(level: StackLevel, stack: Stack, layer: Layer, anchor: string): void {
  // A group is read as its own layers alone. Compiling it that way must not replace their anchors.
  const own = layer.kind === 'group' ? { ...layer, blend: 'normal' as const } : layer;
  const content = contentOf({ ...level, anchors: new Map(level.anchors) }, stack, own);
  level.anchors.set(anchor, { content, mask: maskNode(level, stack, layer) });
}

function blendLayer(level: StackLevel, stack: Stack, layer: Layer): Stack {
  const content = contentOf(level, stack, layer);
  const weight = weightNode(level, stack, layer, content.bump);
  if (layer.anchor) addAnchor(level, stack, layer, layer.anchor);
  const result = { ...stack };
  for (const channel of CHANNELS) {
    const [node, backdrop] = [content[channel], stack[channel] ?? level.floor[channel]];
    if (!node || (layer.opacity === 0 && backdrop)) continue;
    const { blend: mode = 'normal', opacity = 1 } =
      layer.kind === 'fill' ? { ...layer.channels[channel] } : { blend: layer.blend };
    if (mode !== 'pass-through') {
      result[channel] = blendInto(level, channel, backdrop, weigh(node, timesOpacity(weight, opacity)), mode);
    } else if (weight && backdrop) {
      const alpha = backdrop.alpha || node.alpha;
      result[channel] = createNode('fade', [backdrop, node, weight], undefined, { alpha });
    } else result[channel] = weigh(node, weight);
  }
  return result;
}

/** The stack with one more layer, and the level for the next one. */
function addLayer([level, stack]: [StackLevel, Stack], layer: Layer): [StackLevel, Stack] {
  if (!layer.visible) {
    for (const {
      layer: { anchor },
    } of walkLayers([layer]))
      if (anchor) level.anchors.set(anchor, HIDDEN_ANCHOR);
    return [level, stack];
  }
  const [inner, below] = withinDepth(level, stack, layer);
  const result = blendLayer(inner, below, layer);
  if (!result.bump) return [level, result];
  if (result.bump === below.bump) return [level, { ...result, bump: stack.bump }];
  const deepestBump = Math.max(level.deepestBump, inner.bumpScale);
  return [
    { ...level, deepestBump },
    { ...result, bump: deepened(result.bump, layer.bumpScale ?? 1) },
  ];
}

export function stackNodes(level: StackLevel, layers: readonly Layer[], below: Stack = {}): Stack {
  return layers.reduce(addLayer, [level, below])[1];
}

/** The level of the layer with this id, and the stack below it, both in its own depth. Hidden groups are entered too. */
export function locateLayer(
  outer: StackLevel,
  layers: readonly Layer[],
  id: string,
  below: Stack = {},
): { level: StackLevel; stack: Stack; layer: Layer } | undefined {
  const index = layers.findIndex((layer) => findLayer([layer], id));
  if (index < 0) return undefined;
  const layer = layers[index];
  const [level, stack] = withinDepth(
    ...layers.slice(0, index).reduce<[StackLevel, Stack]>(addLayer, [outer, below]),
    layer,
  );
  if (layer.id === id || layer.kind === 'fill') return { level, stack, layer };
  return locateLayer(
    { ...level, placement: placeWithin(level.placement, layer.projection) },
    layer.layers,
    id,
    stack,
  );
}
