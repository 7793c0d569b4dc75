import type { Files } from '@shared/files/files';
import { stemOf } from '@shared/files/path-parts';
import { dirname } from '@shared/files/paths';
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
