import { baseConstantOf, CHANNEL_INFO, CHANNELS, type Channel } from '../channels/channels';
import { insertLayer, type LayerPlace } from '../layers/edits/layer-edits';
import { layerSchema, type Layer } from '../layers/stack/layer';
import type { Material } from '../layers/stack/material';
import type { LibraryItem } from './item';

function feeds(layers: readonly Layer[], channel: Channel): boolean {
  return layers.some((layer) => {
    if (layer.kind === 'group') return feeds(layer.layers, channel);
    const feed = layer.channels[channel];
    return feed !== undefined && feed.source.kind !== 'baked';
  });
}

function replaces(layer: Layer, channel: Channel): boolean {
  if (layer.mask || layer.opacity < 1 || layer.kind === 'group') return false;
  const feed = layer.channels[channel];
  return feed?.enabled === true && feed.blend === 'normal' && feed.opacity === 1;
}

/** Puts back to their bases the channels that would show through the item, as the glow of a sign under bricks. */
function coverFor(item: LibraryItem, below: readonly Layer[]): Layer[] {
  const channels: Partial<Record<Channel, object>> = {};
  for (const channel of CHANNELS) {
    if (CHANNEL_INFO[channel].describesMesh || !feeds(below, channel) || replaces(item.layers[0], channel))
      continue;
    channels[channel] = { source: { kind: 'constant', value: baseConstantOf(channel) } };
  }
  if (Object.keys(channels).length === 0) return [];
  return [layerSchema.parse({ kind: 'fill', id: 'cover', name: 'Cover what is below', channels })];
}

/** Adds the item as a group, on top unless `place` says otherwise, and gives the group's id. It changes `material`. */
export function applyItem(material: Material, item: LibraryItem, place?: LayerPlace): string {
  const layers = [...(item.shading ? coverFor(item, material.layers) : []), ...item.layers];
  const group = { ...layerSchema.parse({ kind: 'group', id: 'item', name: item.name }), layers };
  if (item.shading) material.shading = structuredClone(item.shading);
  return insertLayer(material.layers, group, place);
}
