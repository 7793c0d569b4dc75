// Digests of what a map was baked from. They only detect change, and guard nothing. Projects store them, so the
// digest of an unchanged input must never change.
import { fileVersion } from '../../files/file-version';
import { encodeText } from '../../files/text';
import type { Context } from '../../jobs/context';
import { mapPaths, pathsOf } from '../project-paths';

export function digestOf(arrays: (Int32Array | Uint8Array)[]): string {
  let [first, second] = [0x243f6a88, 0x13198a2e];
  for (const words of arrays) {
    for (let at = 0; at < words.length; at++) {
      first = Math.imul(first ^ words[at], 0x9e3779b1);
      first ^= first >>> 15;
      second = Math.imul(second + first, 0x85ebca6b) ^ (second >>> 13);
    }
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}

async function digestOfFile(context: Context, path: string): Promise<string> {
  const { digest } = await context.cache.obtain(
    `file-digest:${await fileVersion(context.files, path)}`,
    async () => ({
      digest: (await context.files.stat(path)) ? digestOf([await context.files.read(path)]) : 'missing',
    }),
  );
  return digest;
}

/** An edit adds keys in another order than opening the saved project does. */
export function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Of plain data, in which each path under the key `file` stands for the content of its file. */
export async function digestWithFiles(context: Context, value: unknown): Promise<string> {
  const digests = new Map<string, string>();
  for (const path of pathsOf(value)) digests.set(path, await digestOfFile(context, path));
  return digestOf([
    encodeText(
      JSON.stringify(
        mapPaths(value, (path) => digests.get(path) ?? path),
        withSortedKeys,
      ),
    ),
  ]);
}
