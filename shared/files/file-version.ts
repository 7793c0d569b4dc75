import type { Files } from './files';

/** A key for caches that changes when the file does. */
export async function fileVersion(files: Files, path: string): Promise<string> {
  const info = await files.stat(path);
  return `${path}:${info?.size}:${info?.modified}`;
}
