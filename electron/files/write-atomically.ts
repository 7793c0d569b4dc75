import { randomBytes } from 'node:crypto';
import { access, constants, open, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from '@shared/files/paths';
import { fileError } from './file-error';
import { makeFolder } from './make-folder';
import { checkMayReach } from './network-shares';
import { realPath } from './real-path';
import { HELD_ON_RENAME, retryWhileHeld } from './retry-while-held';

/** What some network and cloud file systems answer to a flush. */
const CANNOT_FLUSH = ['ENOTSUP', 'EINVAL', 'ENOSYS'];

/**
 * Writes beside the target, flushes, and renames, so that a reader or a crash meets the old file or the new one.
 * With `followLink`, a symbolic link is written through; without, it is replaced, and nothing lands elsewhere.
 */
export async function writeAtomically(
  path: string,
  bytes: Uint8Array,
  { followLink = false } = {},
): Promise<void> {
  checkMayReach('write', path);
  const target = followLink ? await realPath(path) : path;
  const partial = join(dirname(target), `.veneer-${randomBytes(6).toString('hex')}.tmp`);
  try {
    await makeFolder(dirname(target));
    const old = await stat(target).catch(() => undefined);
    // On Windows, the rename would fail as if another program held the file.
    if (old?.isDirectory()) throw fileError('write', path, { code: 'EISDIR' });
    // A rename would replace a read-only file, which version control uses to mean "not checked out".
    if (old) await access(target, constants.W_OK);
    const handle = await open(partial, 'wx', old?.mode);
    try {
      await handle.writeFile(bytes);
      await handle.datasync().catch((error: NodeJS.ErrnoException) => {
        if (!CANNOT_FLUSH.includes(error.code ?? '')) throw error;
      });
    } finally {
      await handle.close();
    }
    await retryWhileHeld(() => rename(partial, target), HELD_ON_RENAME);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw fileError('write', path, error);
  }
}
