import { baseConstantOf, CHANNEL_INFO, CHANNELS, LOBES, type Channel } from '../channels/channels';
import { feedsBump, setDepth } from '../layers/edits/depth';
import { insertLayer, type LayerPlace } from '../layers/edits/layer-edits';
import { linkLayer } from '../layers/edits/links';
import { adoptOwnChannels } from '../layers/edits/own-channels';
import { feedSchema, layerSchema, type Layer } from '../layers/stack/layer';
import { walkLayers } from '../layers/stack/layer-tree';
import type { Material } from '../layers/stack/material';
import type { LibraryItem } from './item';
import { neededShading } from './needed-shading';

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
    const { describesMesh, isOwn } = CHANNEL_INFO[channel];
    if (describesMesh || isOwn || !feeds(below, channel) || replaces(item.layers[0], channel)) continue;
    channels[channel] = { source: { kind: 'constant', value: baseConstantOf(channel) } };
  }
  if (Object.keys(channels).length === 0) return [];
  return [layerSchema.parse({ kind: 'fill', id: 'cover', name: 'Cover what is below', channels })];
}

/** An overlay's layers, each hiding the lobes below as far as it hides their color: dust lies on a coat, and is no glass. */
function overLobes(item: LibraryItem, below: readonly Layer[]): Layer[] {
  const layers = structuredClone(item.layers);
  for (const { layer } of walkLayers(layers)) {
    if (layer.kind !== 'fill' || layer.channels.diffuse?.blend !== 'normal') continue;
    const { opacity } = layer.channels.diffuse;
    for (const lobe of LOBES.filter((each) => feeds(below, each)))
      layer.channels[lobe] ??= feedSchema.parse({
        source: { kind: 'constant', value: baseConstantOf(lobe) },
        opacity,
      });
  }
  return layers;
}

/** A coat ignores the normal channel. But a normal map below an item describes the mesh, so the item's coat lies on it. */
function groundForCoat({ normalSpace }: Material, item: LibraryItem): Layer[] {
  if (normalSpace !== 'tangent' || !feeds(item.layers, 'coat')) return [];
  const channels = { coatNormal: { source: { kind: 'below', channel: 'normal' } } };
  return [
    layerSchema.parse({ kind: 'fill', id: 'coat-ground', name: 'Coat follows the normals below', channels }),
  ];
}

function withChannelsOf(materials: Material[], item: LibraryItem): LibraryItem {
  return { ...item, layers: adoptOwnChannels(materials, item.layers, item) };
}

function addItem(material: Material, item: LibraryItem, below: readonly Layer[], place?: LayerPlace): string {
  const { name, controls, bindings, shading } = item;
  const layers = shading
    ? [...coverFor(item, below), ...groundForCoat(material, item), ...item.layers]
    : overLobes(item, below);
  const group = { ...layerSchema.parse({ kind: 'group', id: 'item', name, controls, bindings }), layers };
  Object.assign(material.shading, neededShading(material, item));
  const id = insertLayer(material.layers, group, place);
  const depth = shading?.bumpHeight ?? item.depth;
  if (depth !== undefined && item.layers.some(feedsBump)) setDepth(material, id, Math.abs(depth));
  return id;
}

/**
 * Adds the item as a group, on top unless `place` says otherwise, and returns the group's id. It changes `material` in
 * place: its shading as far as `neededShading` says, and its bump height if the item is deeper. `materials` are
 * the project's, which share their own channels.
 * @example const id = applyItem(project.materials[0], await findItem(context, 'rusted-paint'));
 */
export function applyItem(
  material: Material,
  item: LibraryItem,
  place?: LayerPlace,
  materials = [material],
): string {
  return addItem(material, withChannelsOf(materials, item), material.layers, place);
}

/** Adds the item on top of all `targets` as one linked group, and returns its id. `materials` are the project's. */
export function applyLinkedItem(materials: Material[], targets: Material[], item: LibraryItem): string {
  const [home, ...others] = targets;
  for (const material of others) Object.assign(material.shading, neededShading(material, item));
  const id = addItem(
    home,
    withChannelsOf(materials, item),
    targets.flatMap(({ layers }) => layers),
  );
  linkLayer(materials, home, id, others);
  return id;
}
