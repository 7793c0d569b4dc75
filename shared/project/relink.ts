import type { Files } from '../files/files';
import { join } from '../files/paths';
import { findTileSet, fitsTileToken, groupTileFiles } from '../files/tile-names';

/** Ends a search that was started too high up, or that met a loop of links. */
const MAX_FOLDERS = 2000;

const reversedSegments = (path: string): string[] => path.normalize('NFC').toLowerCase().split('/').reverse();

/** How many segments two paths have in common, counted from the file's name. */
function commonSuffixLength(a: string[], b: string[]): number {
  const differing = a.findIndex((part, index) => part !== b[index]);
  return differing < 0 ? a.length : differing;
}

/** Maps missing paths to files of the same name below the folder. Among several, the most similar path wins. */
export async function findMovedFiles(
  files: Files,
  missing: string[],
  root: string,
): Promise<Map<string, string>> {
  const searches = missing.map((path) => ({ path, parts: reversedSegments(path), best: 0 }));
  const moved = new Map<string, string>();
  const folders = [root];
  for (const folder of folders) {
    for (const { name, kind } of await files.list(folder).catch(() => [])) {
      const candidate = join(folder, name);
      if (kind === 'folder') {
        if (folders.length < MAX_FOLDERS && !name.startsWith('.')) folders.push(candidate);
        continue;
      }
      for (const search of searches) {
        const parts = reversedSegments(candidate);
        if (fitsTileToken(search.parts[0], name)) parts[0] = search.parts[0];
        const score = commonSuffixLength(search.parts, parts);
        if (score <= search.best) continue;
        search.best = score;
        moved.set(search.path, candidate);
      }
    }
  }
  return moved;
}

/** Where one of the `missing` files was `found`, and with it the other tiles of its UDIM set. */
export async function findMovedTiles(
  files: Files,
  missing: string[],
  [lost, found]: [string, string],
): Promise<Map<string, string>> {
  const old = groupTileFiles(missing).find((set) => set.some(({ file }) => file === lost));
  const present = old ? await findTileSet(files, found) : [];
  const moved = (old ?? []).flatMap(({ tile, file }) =>
    present.flatMap((each): [string, string][] => (each.tile === tile ? [[file, each.file]] : [])),
  );
  return new Map([[lost, found], ...moved]);
}
