import { mkdir, stat } from 'node:fs/promises';
import { dirname } from '@shared/files/paths';
import { VeneerError } from '@shared/problems/problem';

/** Creates a folder and its parents. Node's recursive `mkdir` fails on the root of a drive or a share. */
export async function makeFolder(path: string): Promise<void> {
  if ((await stat(path).catch(() => undefined))?.isDirectory()) return;
  if (dirname(path) === path) {
    const message = `Cannot write to ${path}: that drive or network share cannot be reached; connect it or check the path.`;
    throw new VeneerError('missing-file', message);
  }
  await makeFolder(dirname(path));
  // With `recursive`, it is no error that another write has created it meanwhile.
  await mkdir(path, { recursive: true });
}
