import { stat } from 'node:fs/promises';
import { dirname, isAbsolute } from '@shared/files/paths';
import { VeneerError } from '@shared/problems/problem';
import { realPath } from './real-path';

type Access = 'read' | 'write';

/** The files and folders that the page may reach. Writing includes reading. */
export interface Grants {
  /** What the artist chose: a file, or a folder with all below it. */
  grant(path: string, access: Access): Promise<void>;
  /** What a file refers to: that one file for reading, and never a folder. */
  grantReference(path: string): Promise<void>;
  allows(path: string, access: Access): Promise<boolean>;
  /** Throws unless it is allowed. */
  check(path: string, access: Access): Promise<void>;
}

export function createGrants(): Grants {
  const files = { read: new Set<string>(), write: new Set<string>() };
  const folders = { read: new Set<string>(), write: new Set<string>() };

  function covers(real: string, access: Access): boolean {
    if (files[access].has(real)) return true;
    for (let path = real; !folders[access].has(path); path = dirname(path)) {
      if (dirname(path) === path || dirname(path) === '.') return false;
    }
    return true;
  }

  async function allows(path: string, access: Access): Promise<boolean> {
    if (!isAbsolute(path) || path.includes('\0') || path.split(/[\\/]/).includes('..')) return false;
    const real = await realPath(path);
    return covers(real, 'write') || (access === 'read' && covers(real, 'read'));
  }

  return {
    allows,
    async grant(path, access) {
      const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
      (isFolder ? folders : files)[access].add(await realPath(path));
    },
    async grantReference(path) {
      if (!(await stat(path).catch(() => undefined))?.isDirectory()) files.read.add(await realPath(path));
    },
    async check(path, access) {
      if (await allows(path, access)) return;
      throw new VeneerError(
        'not-granted',
        `Cannot ${access} ${path}: it was not opened or chosen; choose it first.`,
      );
    },
  };
}
