import { CHANNEL_INFO, CHANNELS, type Channel } from '../../channels/channels';
import { filterOf, filterSchema, planFilters, type FilterSettings } from '../filters';
import type { ValueKind } from '../filters/filter';
import { channelsInUse } from '../stack/channels-in-use';
import type { Layer } from '../stack/layer';

/** Which of a layer's lists of filters: its own, its whole mask's, or that of the mask layer with this index. */
export type FilterPart = 'layer' | 'mask' | number;

export function filtersIn(layer: Layer, part: FilterPart): FilterSettings[] | undefined {
  return part === 'layer'
    ? layer.filters
    : (part === 'mask' ? layer.mask : layer.mask?.layers[part])?.filters;
}

/** Where to find a source for a filter that takes this kind, best first. */
const SOURCES_BY_KIND: Record<ValueKind, Channel[]> = {
  scalar: ['bump', 'diffuse'],
  color: ['diffuse'],
  vector: ['normal'],
};

/**
 * Puts a new filter last, in place. One that changes tones starts on the channel that the artist is looking at.
 * One that makes a map feeds its channel, if nothing does yet, from the layer's own height or picture.
 */
export function addFilter(
  layer: Layer,
  part: FilterPart,
  type: FilterSettings['type'],
  viewed: Channel,
): void {
  const filter = filterSchema.parse({ type });
  const { pointwise, reads } = filterOf(filter);
  if (part === 'layer' && pointwise) {
    const fed = channelsOf(layer).filter((channel) => filter.channels.includes(channel));
    if (fed.length > 0) filter.channels = [fed.includes(viewed) ? viewed : fed[0]];
  }
  if (part === 'layer' && reads && layer.kind === 'fill') {
    const source = SOURCES_BY_KIND[reads].map((channel) => layer.channels[channel]).find(Boolean)?.source;
    for (const channel of filter.channels) {
      if (source)
        layer.channels[channel] ??= { enabled: true, blend: 'normal', opacity: 1, source: { ...source } };
    }
  }
  filtersIn(layer, part)?.push(filter);
}

function channelsOf(layer: Layer): Channel[] {
  return channelsInUse({ layers: [{ ...layer, visible: true }] });
}

/** The layer's channels on which its filter can act, given the filters after it. */
export function channelsOpenTo(layer: Layer, index: number): Channel[] {
  const switchedOn = { ...layer.filters[index], enabled: true, channels: [...CHANNELS] };
  const filters = [switchedOn, ...layer.filters.slice(index + 1)];
  return channelsOf(layer).filter((channel) => planFilters(filters, channel).steps[0]?.filter === switchedOn);
}

/** A copy of the layer whose content or mask is what one of its filters is given, and the channel that holds it. */
export function layerBeforeFilter(
  layer: Layer,
  part: FilterPart,
  index: number,
  channel: Channel,
): { layer: Layer; channel: Channel } {
  const all = filtersIn(layer, part) ?? [];
  const before = all.slice(0, index);
  if (part !== 'layer' && layer.mask) {
    const mask = { ...layer.mask, invert: false, filters: part === 'mask' ? before : [] };
    if (part !== 'mask') {
      mask.layers = [{ ...mask.layers[part], enabled: true, blend: 'normal', opacity: 1, filters: before }];
    }
    return { layer: { ...layer, mask }, channel };
  }
  // Later filters may make the source be read as another kind, which then needs a channel of that kind.
  const { reads } = planFilters(all.slice(index + 1), channel);
  if (layer.kind === 'group' || reads === CHANNEL_INFO[channel].kind) {
    return { layer: { ...layer, filters: before }, channel };
  }
  const [standIn] = SOURCES_BY_KIND[reads];
  const filters = before.flatMap((each) =>
    each.channels.includes(channel) ? [{ ...each, channels: [standIn] }] : [],
  );
  return { layer: { ...layer, channels: { [standIn]: layer.channels[channel] }, filters }, channel: standIn };
}
