import { open, readdir, stat, type FileHandle } from 'node:fs/promises';
import type { FileInfo, Files, FolderEntry } from '@shared/files/files';
import { join } from '@shared/files/paths';
import { allocateShared } from '@shared/jobs/shared-memory';
import { LIMITS } from '@shared/problems/limits';
import { VeneerError } from '@shared/problems/problem';
import { fileError } from './file-error';
import { locate } from './locate';
import { checkMayReach, mayReach } from './network-shares';
import { realPath } from './real-path';
import { retryWhileHeld } from './retry-while-held';
import { writeAtomically } from './write-atomically';

/** Opens a regular file. A pipe or a device is refused, since reading it could block forever. */
export async function openForReading(path: string): Promise<{ handle: FileHandle; size: number }> {
  checkMayReach('read', path);
  try {
    const info = await stat(path);
    if (!info.isFile()) {
      const what = info.isDirectory() ? 'a folder' : 'not an ordinary file';
      throw new VeneerError('not-a-file', `Cannot read ${path}: it is ${what}; name a file.`);
    }
    if (info.size > LIMITS.fileBytes) {
      throw new VeneerError(
        'too-large',
        `Cannot read ${path}: it is past the limit of 2 GB; save it in parts.`,
      );
    }
    return { handle: await retryWhileHeld(() => open(path)), size: info.size };
  } catch (error) {
    throw fileError('read', path, error);
  }
}

async function read(path: string): Promise<Uint8Array> {
  const { handle, size } = await openForReading(path);
  try {
    const bytes = allocateShared(Uint8Array, size);
    let filled = 0;
    while (filled < size) {
      const { bytesRead } = await handle.read(bytes, filled, size - filled, filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return bytes.subarray(0, filled);
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    await handle.close();
  }
}

async function statFile(path: string): Promise<FileInfo | undefined> {
  const info = mayReach(path) ? await stat(path).catch(() => undefined) : undefined;
  return info && { kind: info.isDirectory() ? 'folder' : 'file', size: info.size, modified: info.mtimeMs };
}

async function list(folder: string): Promise<FolderEntry[]> {
  checkMayReach('list', folder);
  const names = await readdir(folder).catch((error: unknown) => {
    throw fileError('list', folder, error);
  });
  const entries = await Promise.all(
    names.sort().map(async (name) => ({ name, kind: (await statFile(join(folder, name)))?.kind })),
  );
  return entries.filter((entry): entry is FolderEntry => entry.kind !== undefined);
}

export const diskFiles: Files = { read, write: writeAtomically, list, stat: statFile, realPath, locate };
