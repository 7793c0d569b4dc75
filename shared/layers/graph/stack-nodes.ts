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

/** Where a layer lies. */
export interface Setting {
  scope: Scope;
  /** That of its groups. */
  placement: Placement;
  /** What lies under a channel that the stack lacks. */
  floor: Stack;
  /** What lies below the flattened group that holds the layer. */
  outside?(channel: Channel): Node;
}

export function baseOf(channel: Channel): Node {
  const { kind, base } = CHANNEL_INFO[channel];
  return constant(kind === 'scalar' ? [base[0]] : base);
}

function blendInto(channel: Channel, backdrop: Node | undefined, source: Node, mode: BlendMode): Node {
  const isLight = channel === 'glow' || channel === 'lightmap';
  return blend(backdrop, source, mode, channel === 'normal' ? 'vector' : isLight ? 'light' : 'unit');
}

/** The channel as it would show, with no transparency. */
export function seen(setting: Setting, stack: Stack, channel: Channel): Node {
  const under = setting.outside?.(channel) ?? baseOf(channel);
  const node = stack[channel];
  return node ? blendInto(channel, under, node, 'normal') : under;
}

interface Fed {
  source: Source;
  placement: Placement;
  filters: FilterSettings[];
  painting: Painting;
}

function filteredSource(
  setting: Setting,
  stack: Stack,
  { source, placement, filters, painting }: Fed,
  channel: Channel | 'mask',
): Node | undefined {
  const { scope } = setting;
  const plan = planFilters(filters, channel);
  const below = (wanted: Channel): Node => seen(setting, stack, wanted);
  const paint = (): Node | undefined => paintNode(scope, painting, channel === 'mask' ? 'value' : channel);
  return sourceNode({ scope, placement, kind: plan.reads, below, paint }, source, plan);
}

/** Undefined where the layer has no mask that is switched on. */
export function maskNode(setting: Setting, stack: Stack, { id, mask, projection }: Layer): Node | undefined {
  if (!mask?.enabled) return undefined;
  let node = constant([mask.base]);
  for (const [index, part] of mask.layers.entries()) {
    if (!part.enabled) continue;
    const painting: Painting = { name: `${index}:${id}`, passes: part.paint ?? [], targets: ['value'] };
    const placement = placeWithin(setting.placement, part.projection ?? projection);
    const source = filteredSource(setting, stack, { ...part, placement, painting }, 'mask');
    if (source) node = blend(node, weigh(source, timesOpacity(undefined, part.opacity)), part.blend, 'unit');
  }
  node = applyFilters(setting.scope, node, planFilters(mask.filters, 'mask').steps);
  return scale(node, { gains: [mask.invert ? -1 : 1], biases: [mask.invert ? 1 : 0], saturate: true });
}

/** How much of the layer shows, from its mask, its height and its opacity. */
function weightNode(
  setting: Setting,
  stack: Stack,
  layer: Layer,
  height: Node | undefined,
): Node | undefined {
  const mask = maskNode(setting, stack, layer);
  const { enabled, offset, softness } = layer.heightBlend;
  if (!enabled) return timesOpacity(mask, layer.opacity);
  const inputs = [seen(setting, stack, 'bump'), height ?? baseOf('bump'), mask ?? constant([1])];
  return timesOpacity(createNode('heightWeight', inputs, { offset, softness }), layer.opacity);
}

/** What the layer feeds to each channel, before it is masked and blended. */
export function contentOf(setting: Setting, stack: Stack, layer: Layer): Stack {
  return layer.kind === 'fill' ? fillContent(setting, stack, layer) : groupContent(setting, stack, layer);
}

function fillContent(setting: Setting, stack: Stack, layer: FillLayer): Stack {
  const placement = placeWithin(setting.placement, layer.projection);
  const targets = CHANNELS.filter((channel) => layer.channels[channel]?.source.kind === 'paint');
  const painting = { name: `content:${layer.id}`, passes: layer.paint ?? [], targets };
  const content: Stack = {};
  for (const channel of CHANNELS) {
    const feed = layer.channels[channel];
    if (!feed?.enabled) continue;
    const { source } = feed;
    content[channel] = filteredSource(
      setting,
      stack,
      { source, placement, filters: layer.filters, painting },
      channel,
    );
  }
  return content;
}

/** Of a group that passes through, the whole stack with its layers. Of any other, its layers alone. */
function groupContent(setting: Setting, stack: Stack, group: GroupLayer): Stack {
  const inner = { ...setting, placement: placeWithin(setting.placement, group.projection) };
  const outside = (channel: Channel): Node => seen(setting, stack, channel);
  const passes = group.blend === 'pass-through';
  const result = passes
    ? stackNodes(inner, group.layers, stack)
    : stackNodes({ ...inner, floor: {}, outside }, group.layers);
  const content: Stack = {};
  for (const channel of CHANNELS) {
    const node = result[channel];
    if (!node || (passes && node === stack[channel]) || group.disabledChannels.includes(channel)) continue;
    content[channel] = applyFilters(setting.scope, node, planFilters(group.filters, channel).steps);
  }
  return content;
}

function addLayer(setting: Setting, stack: Stack, layer: Layer): Stack {
  const content = contentOf(setting, stack, layer);
  const weight = weightNode(setting, stack, layer, content.bump);
  const result = { ...stack };
  for (const channel of CHANNELS) {
    const [node, backdrop] = [content[channel], stack[channel] ?? setting.floor[channel]];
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

export function stackNodes(setting: Setting, layers: readonly Layer[], below: Stack = {}): Stack {
  return layers.reduce((stack, layer) => (layer.visible ? addLayer(setting, stack, layer) : stack), below);
}

/** Where the layer with this id lies, and the stack below it. Hidden groups are entered too. */
export function locateLayer(
  setting: Setting,
  layers: readonly Layer[],
  id: string,
  below: Stack = {},
): { setting: Setting; stack: Stack; layer: Layer } | undefined {
  let stack = below;
  for (const layer of layers) {
    if (layer.id === id) return { setting, stack, layer };
    if (layer.kind === 'group' && findLayer(layer.layers, id)) {
      const placement = placeWithin(setting.placement, layer.projection);
      return locateLayer({ ...setting, placement }, layer.layers, id, stack);
    }
    stack = stackNodes(setting, [layer], stack);
  }
  return undefined;
}
