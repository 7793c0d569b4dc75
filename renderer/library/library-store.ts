import { create } from 'zustand';
import type { Image } from '@shared/image/image';
import type { LayerPlace } from '@shared/layers/edits/layer-edits';
import type { Mask } from '@shared/layers/stack/layer';
import { findLayer } from '@shared/layers/stack/layer-tree';
import { applyItem, applyLinkedItem } from '@shared/library/apply-item';
import type { LibraryItem } from '@shared/library/item';
import type { LibraryEntry } from '@shared/library/library';
import { describeShadingChange } from '@shared/library/needed-shading';
import { counted } from '@shared/problems/counted';
import { operationsOf } from '../engine/engine';
import type * as library from '../engine/operations/library';
import { currentProject, edit } from '../store/document';
import { afterFirstPicture } from '../store/first-picture';
import { showPanel } from '../store/layout';
import { notify, reportError } from '../store/notices';
import { selectedMaterial, selectLayer } from '../store/selection';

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
  await afterFirstPicture();
  useLibrary.setState({ entries: await engine.list(undefined) });
}

export async function loadThumbnail(entry: LibraryEntry): Promise<void> {
  const image = await engine.thumbnail(entry).catch(reportError);
  if (image)
    useLibrary.setState(({ thumbnails }) => ({ thumbnails: { ...thumbnails, [entry.path]: image } }));
}

interface PutOptions {
  place?: LayerPlace;
  /** Removes the layers that are there. */
  replaces?: boolean;
  /** For the added group. */
  mask?: Mask;
  /** Puts it on top of every material, as one linked group. */
  linked?: boolean;
}

/** Puts the item on the selected material as one undo step, selects it, and says what else that changed. */
export function putOn(item: LibraryItem, { place, replaces, mask, linked }: PutOptions = {}): void {
  const before = currentProject().materials;
  let added: string | undefined;
  try {
    edit(`Apply ${item.name}`, (project) => {
      const material = selectedMaterial(project);
      if (replaces) material.layers = [];
      added = linked
        ? applyLinkedItem(project.materials, project.materials, item)
        : applyItem(material, item, place, project.materials);
      const group = findLayer(material.layers, added)?.layer;
      if (group && mask) group.mask = mask;
    });
  } catch (error) {
    return void reportError(error);
  }
  const changes = currentProject().materials.flatMap(
    (material, index) => describeShadingChange(item, before[index].shading, material) ?? [],
  );
  if (changes.length > 0)
    notify(
      'info',
      changes[0] +
        (changes.length > 1 ? ` It changed ${counted(changes.length - 1, 'other material')} too.` : ''),
    );
  selectLayer(added);
  showPanel('inspector', 'layer');
}
