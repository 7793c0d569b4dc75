import { randomBytes } from 'node:crypto';
import { access, constants, mkdir, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileError } from './file-error';

/**
 * Writes beside the target, flushes, and renames, so that a reader or a crash meets the old file or the new one.
 * With `followLink`, a symbolic link is written through; without, it is replaced, and nothing lands elsewhere.
 */
export async function writeAtomically(
  path: string,
  bytes: Uint8Array,
  { followLink = false } = {},
): Promise<void> {
  const target = followLink ? await realpath(path).catch(() => path) : path;
  const partial = join(dirname(target), `.veneer-${randomBytes(6).toString('hex')}.tmp`);
  try {
    await mkdir(dirname(target), { recursive: true });
    const old = await stat(target).catch(() => undefined);
    // A rename would replace a read-only file, which version control uses to mean "not checked out".
    if (old) await access(target, constants.W_OK);
    const handle = await open(partial, 'wx', old?.mode);
    try {
      await handle.writeFile(bytes);
      await handle.datasync();
    } finally {
      await handle.close();
    }
    await rename(partial, target);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw fileError('write', path, error);
  }
}
