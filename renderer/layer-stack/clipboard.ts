import { insertLayers } from '@shared/layers/edits/several-layers';
import type { Layer } from '@shared/layers/stack/layer';
import { showPanel } from '../store/layout';
import { editMaterial, selectLayers, useSelection } from '../store/selection';

let copied: Layer[] = [];

export function copyLayers(layers: Layer[]): void {
  copied = layers;
}

export function canPaste(): boolean {
  return copied.length > 0;
}

/** Puts copies above a layer, as one undo step, and selects them. */
export function insertCopies(label: string, originals: Layer[], layerId: string | undefined): void {
  let added: string[] = [];
  editMaterial(
    label,
    ({ layers }) => (added = insertLayers(layers, originals, { relation: 'above', layerId })),
  );
  selectLayers(added);
  showPanel('inspector', 'layer');
}

export function pasteLayers(): void {
  insertCopies('Paste layer', copied, useSelection.getState().layerId);
}
