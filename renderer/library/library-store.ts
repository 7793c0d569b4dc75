import { create } from 'zustand';
import type { Image } from '@shared/image/image';
import type { LayerPlace } from '@shared/layers/edits/layer-edits';
import { applyItem } from '@shared/library/apply-item';
import type { LibraryItem } from '@shared/library/item';
import type { LibraryEntry } from '@shared/library/library';
import { operationsOf } from '../engine/engine';
import type * as library from '../engine/operations/library';
import { showPanel } from '../store/layout';
import { reportError } from '../store/notices';
import { editMaterial, selectLayer } from '../store/selection';

export const engine = operationsOf<typeof library>('library');

interface Library {
  /** Undefined until it is read. */
  entries?: LibraryEntry[];
  /** By the entry's path. */
  thumbnails: Record<string, Image<Uint8Array> | undefined>;
  dragged?: LibraryItem;
}

export const useLibrary = create<Library>(() => ({ thumbnails: {} }));

export async function readLibrary(): Promise<void> {
  const entries = await engine.list(undefined);
  useLibrary.setState({ entries });
  for (const entry of entries) {
    const image = await engine.thumbnail(entry).catch(reportError);
    if (image)
      useLibrary.setState(({ thumbnails }) => ({ thumbnails: { ...thumbnails, [entry.path]: image } }));
  }
}

/** Puts the item on the selected material as one undo step, and selects it. */
export function putOn(
  item: LibraryItem,
  { place, replaces }: { place?: LayerPlace; replaces?: boolean } = {},
): void {
  let added: string | undefined;
  try {
    editMaterial(`Apply ${item.name}`, (material) => {
      if (replaces) material.layers = [];
      added = applyItem(material, item, place);
    });
  } catch (error) {
    return void reportError(error);
  }
  selectLayer(added);
  showPanel('inspector', 'layer');
}
