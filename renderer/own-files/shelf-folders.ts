import * as z from 'zod';
import { create } from 'zustand';
import { service } from '../host/host';
import { preference, setPreference } from '../host/preferences';
import { choose } from '../store/choose-files';
import { SHELF_KINDS, type ShelfKindName } from './shelf-kinds';

const foldersSchema = z.record(z.string(), z.array(z.string())).catch({});

/** The artist's folders, by the kind of file that the shelf takes from them. */
export const useShelfFolders = create<{ byKind: Partial<Record<string, string[]>>; kind: ShelfKindName }>(
  () => ({
    byKind: foldersSchema.parse(preference('shelfFolders', {})),
    kind: 'images',
  }),
);

function change(kind: ShelfKindName, edit: (folders: string[]) => string[]): void {
  useShelfFolders.setState(({ byKind }) => ({ byKind: { ...byKind, [kind]: edit(byKind[kind] ?? []) } }));
  setPreference('shelfFolders', useShelfFolders.getState().byKind);
}

export async function addFolder(kind: ShelfKindName): Promise<void> {
  const title = `Add a folder of ${SHELF_KINDS[kind].label.toLowerCase()}`;
  const chosen = await choose({ mode: 'shelf-folder', title });
  if (chosen.length > 0) change(kind, (folders) => [...new Set([...folders, ...chosen])]);
}

export async function removeFolder(kind: ShelfKindName, path: string): Promise<void> {
  change(kind, (folders) => folders.filter((folder) => folder !== path));
  const isStillUsed = Object.values(useShelfFolders.getState().byKind).flat().includes(path);
  if (!isStillUsed) await service.call('forgetFolder', { path });
}
