import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

/** All that a computed image can depend on. */
const FOLDERS = ['shared', 'renderer/engine', 'scripts/vite'];
const FILES = ['package.json', 'package-lock.json'];

/**
 * Stands for this build in the names of the disk cache's entries.
 * @param {string} root
 */
export function buildDigest(root) {
  const sources = FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, withFileTypes: true }),
  )
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)));
  const hash = createHash('sha256');
  for (const path of [...FILES, ...sources.sort()])
    hash.update(`\0${path}\0`).update(readFileSync(join(root, path)));
  return hash.digest('hex');
}
