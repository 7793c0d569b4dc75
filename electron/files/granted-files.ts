import type { Files, FolderEntry } from '@shared/files/files';
import { stemOf } from '@shared/files/path-parts';
import { dirname, isAbsolute, join } from '@shared/files/paths';
import { isImagePath } from '@shared/formats/images/extensions';
import { groupTileFiles } from '@shared/files/tile-names';
import type { Grants } from './grants';
import { mentions } from './mentions';

/** The disk as the page sees it. A path that was not granted looks as if nothing were there. */
export function grantedFiles(disk: Files, grants: Grants): Files {
  async function refersTo(from: string, reference: string, found: string): Promise<boolean> {
    // An OBJ that names no library, or a wrong one, means the MTL of its own name.
    const stem = (path: string): string => stemOf(path).toLowerCase();
    if (/\.mtl$/i.test(found) && dirname(found) === dirname(from) && stem(found) === stem(from)) return true;
    return mentions(await disk.read(from), reference);
  }

  /** One tile of a UDIM set brings the others. */
  async function grantTiles(folder: string): Promise<FolderEntry[]> {
    const entries = isAbsolute(folder) ? await disk.list(folder).catch(() => []) : [];
    const images = entries.filter(({ name, kind }) => kind === 'file' && isImagePath(name));
    const granted = new Set<string>();
    for (const set of groupTileFiles(images.map(({ name }) => join(folder, name)))) {
      const allowed = await Promise.all(set.map(({ file }) => grants.allows(file, 'read')));
      if (allowed.includes(true)) for (const { file } of set) granted.add(file);
    }
    for (const file of granted) await grants.grantReference(file);
    return images.filter(({ name }) => granted.has(join(folder, name)));
  }

  return {
    async read(path) {
      await grants.check(path, 'read');
      return disk.read(path);
    },
    async write(path, bytes) {
      await grants.check(path, 'write');
      return disk.write(path, bytes);
    },
    async list(folder) {
      const tiles = (await grants.allows(folder, 'read')) ? [] : await grantTiles(folder);
      if (tiles.length > 0) return tiles;
      await grants.check(folder, 'read');
      return disk.list(folder);
    },
    stat: async (path) => ((await grants.allows(path, 'read')) ? disk.stat(path) : undefined),
    realPath: (path) => disk.realPath(path),
    async locate(from, reference) {
      await grants.check(from, 'read');
      const found = await disk.locate(from, reference);
      if (found === undefined || (await grants.allows(found, 'read'))) return found;
      if (!(await refersTo(from, reference, found))) return undefined;
      await grants.grantReference(found);
      return found;
    },
  };
}
