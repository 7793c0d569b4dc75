import { dirname, isAbsolute, isInside, pathKey } from '@shared/files/paths';
import { VeneerError } from '@shared/problems/problem';
import { diskFiles } from './disk-files';
import { checkMayReach, mayReach } from './network-shares';

type Access = 'read' | 'write';

/** The files and folders that the page may reach. Writing includes reading. */
export interface Grants {
  /** What the artist chose: a file, or a folder with all below it. */
  grant(path: string, access: Access): Promise<void>;
  /** What they chose in an earlier run. It is looked at only when used, since a share may be offline. */
  grantOnFirstUse(path: string, access: Access): void;
  /** What a file refers to: that one file for reading, and never a folder. */
  grantReference(path: string): Promise<void>;
  allows(path: string, access: Access): Promise<boolean>;
  /** Throws unless it is allowed. */
  check(path: string, access: Access): Promise<void>;
}

const keyOf = async (path: string): Promise<string> => pathKey(await diskFiles.realPath(path));
const isFolder = async (path: string): Promise<boolean> => (await diskFiles.stat(path))?.kind === 'folder';

export function createGrants(): Grants {
  const files = { read: new Set<string>(), write: new Set<string>() };
  const folders = { read: new Set<string>(), write: new Set<string>() };
  const deferred = new Set<{ path: string; apply(): Promise<void> }>();

  function covers(key: string, access: Access): boolean {
    if (files[access].has(key)) return true;
    for (let path = key; !folders[access].has(pathKey(path)); path = dirname(path)) {
      if (dirname(path) === path) return false;
    }
    return true;
  }

  async function allows(path: string, access: Access): Promise<boolean> {
    if (!isAbsolute(path) || path.includes('\0') || path.split(/[\\/]/).includes('..')) return false;
    if (!mayReach(path)) return false;
    for (const each of deferred) {
      if (!isInside(each.path, path)) continue;
      await each.apply();
      deferred.delete(each);
    }
    const key = await keyOf(path);
    return covers(key, 'write') || (access === 'read' && covers(key, 'read'));
  }

  async function grant(path: string, access: Access): Promise<void> {
    ((await isFolder(path)) ? folders : files)[access].add(await keyOf(path));
  }

  async function grantReference(path: string): Promise<void> {
    // The artist may yet choose a file on that share, and then this one is found too.
    if (!mayReach(path)) deferred.add({ path, apply: () => grantReference(path) });
    else if (!(await isFolder(path))) files.read.add(await keyOf(path));
  }

  return {
    allows,
    grant,
    grantReference,
    grantOnFirstUse: (path, access) => void deferred.add({ path, apply: () => grant(path, access) }),
    async check(path, access) {
      checkMayReach(access, path);
      if (await allows(path, access)) return;
      throw new VeneerError(
        'not-granted',
        `Cannot ${access} ${path}: it was not opened or chosen; choose it first.`,
      );
    },
  };
}
