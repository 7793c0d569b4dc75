import { findLayer } from '@shared/layers/stack/layer-tree';
import { editMaterial, selectedLayerIds, selectLayers } from '../store/selection';
import type { StackRow } from './stack-view';

/** What is done to a selected row is done to the whole selection. */
export function actedOn(id: string): string[] {
  const selected = selectedLayerIds();
  return selected.includes(id) ? selected : [id];
}

export function toggleSelected(id: string): void {
  const selected = selectedLayerIds();
  selectLayers(selected.includes(id) ? selected.filter((each) => each !== id) : [...selected, id]);
}

/** Selects the rows from the one that was selected first to this one. */
export function selectRange(rows: StackRow[], id: string): void {
  const ids = rows.map(({ layer }) => layer.id);
  const to = ids.indexOf(id);
  const first = ids.indexOf(selectedLayerIds()[0]);
  const from = first < 0 ? to : first;
  selectLayers(from <= to ? ids.slice(from, to + 1) : ids.slice(to, from + 1).toReversed());
}

export function setVisible(id: string, visible: boolean): void {
  editMaterial(visible ? 'Show layer' : 'Hide layer', ({ layers }) => {
    for (const each of actedOn(id)) Object.assign(findLayer(layers, each)?.layer ?? {}, { visible });
  });
}
