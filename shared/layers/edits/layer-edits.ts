// Each function changes the stack in place, so it is given a draft or a copy.
import { freshId } from '../../parameters/id';
import { LIMITS } from '../../problems/limits';
import { VeneerError } from '../../problems/problem';
import { layerSchema, type Layer } from '../stack/layer';
import { findLayer, walkLayers } from '../stack/layer-tree';
import { separateAnchors } from './anchors';
import { copyOf } from './copy-of';

/** A place in a stack. Without one, or if its layer is gone, the top is meant. */
export interface LayerPlace {
  relation: 'above' | 'below' | 'inside';
  layerId?: string;
}

/** Inserts a copy of the layer, with ids and anchors that are free in this stack and no links. Returns its id. */
export function insertLayer(layers: Layer[], layer: Layer, place?: LayerPlace): string {
  const copy = copyOf(layer);
  const taken = [...walkLayers(layers)].map((found) => found.layer.id);
  for (const found of walkLayers([copy])) {
    found.layer.id = freshId('layer', taken);
    taken.push(found.layer.id);
    delete found.layer.link;
  }
  separateAnchors(copy, layers);
  put(layers, copy, place);
  return copy.id;
}

/** Returns the id of the layer to select instead. */
export function removeLayer(layers: Layer[], id: string): string | undefined {
  const found = findLayer(layers, id);
  if (!found) return undefined;
  const { siblings, index } = found;
  siblings.splice(index, 1);
  return (siblings[index - 1] ?? siblings[index] ?? layers.at(-1))?.id;
}

/** Does nothing where the place lies within the layer itself. */
export function moveLayer(layers: Layer[], id: string, place: LayerPlace): void {
  const found = findLayer(layers, id);
  if (!found || findLayer([found.layer], place.layerId)) return;
  found.siblings.splice(found.index, 1);
  put(layers, found.layer, place);
}

/** Moves a layer past its neighbor, or out of its group where it has none on that side. */
export function shiftLayer(layers: Layer[], id: string, relation: 'above' | 'below'): void {
  const found = findLayer(layers, id);
  if (!found) return;
  const group = [...walkLayers(layers)].find(
    ({ layer }) => layer.kind === 'group' && layer.layers === found.siblings,
  );
  const passed = found.siblings[found.index + (relation === 'above' ? 1 : -1)] ?? group?.layer;
  if (passed) moveLayer(layers, id, { relation, layerId: passed.id });
}

/** Puts a new group around the layer, and gives the group's id. */
export function groupLayer(layers: Layer[], id: string | undefined): string {
  const group = layerSchema.parse({ kind: 'group', id: 'new', name: 'Group' });
  const groupId = insertLayer(layers, group, { relation: 'above', layerId: id });
  if (id) moveLayer(layers, id, { relation: 'inside', layerId: groupId });
  return groupId;
}

function put(layers: Layer[], layer: Layer, place?: LayerPlace): void {
  const target = findLayer(layers, place?.layerId);
  if (!target) layers.push(layer);
  else if (place?.relation === 'inside' && target.layer.kind === 'group') target.layer.layers.push(layer);
  else target.siblings.splice(target.index + (place?.relation === 'below' ? 0 : 1), 0, layer);

  if (
    [...walkLayers(layers)].some((each) => each.layer.kind === 'group' && each.depth >= LIMITS.groupDepth)
  ) {
    throw new VeneerError('too-large', `Groups nest up to ${LIMITS.groupDepth} deep; put it further out.`);
  }
}
