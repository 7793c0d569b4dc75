import envPaths, { type Paths } from 'env-paths';
import { join, resolve } from '@shared/files/paths';

const systemFolders = (): Paths => envPaths('veneer', { suffix: '' });

/** Where settings, autosaves and the artist's own materials are stored. Both hosts and the command line share it. */
export function homeFolder(): string {
  return resolve(process.env.VENEER_HOME || systemFolders().data);
}

/** Undefined where it is turned off. A home that was moved holds its own cache. */
export function cacheFolder(home: string): string | undefined {
  const chosen = process.env.VENEER_CACHE;
  if (chosen) return /^(off|0|false|no|none)$/i.test(chosen.trim()) ? undefined : resolve(chosen);
  return home === resolve(systemFolders().data) ? resolve(systemFolders().cache) : join(home, 'cache');
}

export function userFolder(home: string): string {
  return join(home, 'user');
}
