// Edits to several selected layers at once. Each changes the stack in place, and keeps the layers' order.
import { layerSchema, type Layer } from '../stack/layer';
import { findLayer } from '../stack/layer-tree';
import { groupLayer, insertLayer, moveLayer, shiftLayer, type LayerPlace } from './layer-edits';

/** The layers with these ids, lowest first. A group stands for its members. */
export function outermostOf(layers: Layer[], ids: readonly string[]): Layer[] {
  return layers.flatMap((layer) => {
    if (ids.includes(layer.id)) return [layer];
    return layer.kind === 'group' ? outermostOf(layer.layers, ids) : [];
  });
}

/** Does nothing where the place lies within one of the layers. */
export function moveLayers(layers: Layer[], ids: readonly string[], place: LayerPlace): void {
  const moved = outermostOf(layers, ids);
  if (findLayer(moved, place.layerId)) return;
  for (const { id } of place.relation === 'above' ? moved.toReversed() : moved) moveLayer(layers, id, place);
}

/** Moves each layer one step, unless the foremost is at the end of the stack. */
export function shiftLayers(layers: Layer[], ids: readonly string[], relation: 'above' | 'below'): void {
  const moved = outermostOf(layers, ids);
  if (relation === 'above') moved.reverse();
  if (moved[0] === layers.at(relation === 'above' ? -1 : 0)) return;
  for (const { id } of moved) shiftLayer(layers, id, relation);
}

/** Gathers the layers in a new group where the topmost was, and returns the group's id. */
export function groupLayers(layers: Layer[], ids: readonly string[]): string {
  const members = outermostOf(layers, ids).map(({ id }) => id);
  const top = members.pop();
  const groupId = groupLayer(layers, top);
  moveLayers(layers, members, { relation: 'below', layerId: top });
  return groupId;
}

/** Inserts copies as `insertLayer` does, and returns their ids. Those that read each other's anchors go on doing so. */
export function insertLayers(layers: Layer[], originals: Layer[], place?: LayerPlace): string[] {
  if (originals.length === 1) return [insertLayer(layers, originals[0], place)];
  const bundle = { ...layerSchema.parse({ kind: 'group', id: 'new', name: '' }), layers: originals };
  const found = findLayer(layers, insertLayer(layers, bundle, place));
  if (found?.layer.kind !== 'group') return [];
  found.siblings.splice(found.index, 1, ...found.layer.layers);
  return found.layer.layers.map(({ id }) => id);
}
