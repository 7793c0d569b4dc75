import { realpath } from 'node:fs/promises';
import { basename, dirname, join, normalize } from '@shared/files/paths';
import { mayReach } from './network-shares';

/** See `Files.realPath`. */
export async function realPath(path: string): Promise<string> {
  if (!mayReach(path)) return normalize(path);
  try {
    return normalize(await realpath(path));
  } catch {
    return dirname(path) === path ? path : join(await realPath(dirname(path)), basename(path));
  }
}
