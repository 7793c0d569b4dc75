import { CHANNEL_INFO, CHANNELS, type Channel } from '../../channels/channels';
import { planFilters, type FilterSettings } from '../filters';
import type { BlendMode } from '../stack/blend-modes';
import type { FillLayer, GroupLayer, Layer, Source } from '../stack/layer';
import { findLayer } from '../stack/layer-tree';
import { placeWithin, type Placement } from '../stack/projection';
import { applyFilters } from './filter-nodes';
import { createNode, type Node } from './node';
import { paintNode, type Painting } from './paint-node';
import type { Scope } from './scope';
import { sourceNode } from './source-node';
import { blend, constant, scale, timesOpacity, weigh } from './values';

/** The channels that layers have fed so far, over nothing. */
export type Stack = Partial<Record<Channel, Node>>;

/** What the layers of one list inherit from the groups around them. */
export interface StackLevel {
  scope: Scope;
  /** The combined projections of the enclosing groups. */
  placement: Placement;
  /** The backdrop of each channel that no layer has fed yet. */
  floor: Stack;
  /** What lies below the flattened group that holds the layer. */
  outside?(channel: Channel): Node;
}

export function baseOf(channel: Channel): Node {
  const { kind, base } = CHANNEL_INFO[channel];
  return constant(kind === 'scalar' ? [base[0]] : base);
}

function blendInto(channel: Channel, backdrop: Node | undefined, source: Node, mode: BlendMode): Node {
  const { kind, isLight } = CHANNEL_INFO[channel];
  return blend(backdrop, source, mode, kind === 'vector' ? 'vector' : isLight ? 'light' : 'unit');
}

/** The channel composited over its backdrop, so that it is opaque. */
export function flattened(level: StackLevel, stack: Stack, channel: Channel): Node {
  const under = level.outside?.(channel) ?? baseOf(channel);
  const node = stack[channel];
  return node ? blendInto(channel, under, node, 'normal') : under;
}

interface PlacedSource {
  source: Source;
  placement: Placement;
  filters: FilterSettings[];
  painting: Painting;
}

function filteredSource(
  level: StackLevel,
  stack: Stack,
  { source, placement, filters, painting }: PlacedSource,
  channel: Channel | 'mask',
): Node | undefined {
  const { scope } = level;
  const plan = planFilters(filters, channel);
  const below = (wanted: Channel): Node => flattened(level, stack, wanted);
  const paint = (): Node | undefined => paintNode(scope, painting, channel === 'mask' ? 'value' : channel);
  return sourceNode(
    { scope, placement, kind: plan.reads, below, paint, bumpHeight: scope.material.shading.bumpHeight },
    source,
    plan,
  );
}

/** Undefined where the layer has no mask that is switched on. */
export function maskNode(level: StackLevel, stack: Stack, { id, mask, projection }: Layer): Node | undefined {
  if (!mask?.enabled) return undefined;
  let node = constant([mask.base]);
  for (const [index, part] of mask.layers.entries()) {
    if (!part.enabled) continue;
    const painting: Painting = { name: `${index}:${id}`, passes: part.paint ?? [], targets: ['value'] };
    const placement = placeWithin(level.placement, part.projection ?? projection);
    const source = filteredSource(level, stack, { ...part, placement, painting }, 'mask');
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
      { source, placement, filters: layer.filters, painting },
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

function addLayer(level: StackLevel, stack: Stack, layer: Layer): Stack {
  const content = contentOf(level, stack, layer);
  const weight = weightNode(level, stack, layer, content.bump);
  const result = { ...stack };
  for (const channel of CHANNELS) {
    const [node, backdrop] = [content[channel], stack[channel] ?? level.floor[channel]];
    if (!node) continue;
    const { blend: mode = 'normal', opacity = 1 } =
      layer.kind === 'fill' ? { ...layer.channels[channel] } : { blend: layer.blend };
    if (mode !== 'pass-through') {
      result[channel] = blendInto(channel, backdrop, weigh(node, timesOpacity(weight, opacity)), mode);
    } else if (weight && backdrop) {
      const alpha = backdrop.alpha || node.alpha;
      result[channel] = createNode('fade', [backdrop, node, weight], undefined, { alpha });
    } else result[channel] = weigh(node, weight);
  }
  return result;
}

export function stackNodes(level: StackLevel, layers: readonly Layer[], below: Stack = {}): Stack {
  return layers.reduce((stack, layer) => (layer.visible ? addLayer(level, stack, layer) : stack), below);
}

/** Where the layer with this id lies, and the stack below it. Hidden groups are entered too. */
export function locateLayer(
  level: StackLevel,
  layers: readonly Layer[],
  id: string,
  below: Stack = {},
): { level: StackLevel; stack: Stack; layer: Layer } | undefined {
  let stack = below;
  for (const layer of layers) {
    if (layer.id === id) return { level, stack, layer };
    if (layer.kind === 'group' && findLayer(layer.layers, id)) {
      const placement = placeWithin(level.placement, layer.projection);
      return locateLayer({ ...level, placement }, layer.layers, id, stack);
    }
    stack = stackNodes(level, [layer], stack);
  }
  return undefined;
}
