import { realpath } from 'node:fs/promises';
import { basename, dirname, join, normalize } from '@shared/files/paths';

/** See `Files.realPath`. */
export async function realPath(path: string): Promise<string> {
  try {
    return normalize(await realpath(path));
  } catch {
    return dirname(path) === path ? path : join(await realPath(dirname(path)), basename(path));
  }
}
