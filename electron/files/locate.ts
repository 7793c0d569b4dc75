import { readdir, stat } from 'node:fs/promises';
import { dirname, isAbsolute, join } from '@shared/files/paths';

const TEXTURE_FOLDERS = ['.', 'textures', 'texture', 'tex', 'maps', 'images', '../textures'];

/** See `Files.locate`. Tries the path as written, then its last four to one segments in common texture folders. */
export async function locate(from: string, reference: string): Promise<string | undefined> {
  const written = reference.replaceAll('\\', '/').replace(/^file:\/\/(localhost)?(\/(?=[a-z]:))?/i, '');
  if (written.includes('\0') || /^[a-z][a-z0-9+.-]+:\/\//i.test(written)) return undefined;
  const folder = dirname(from);
  const segments = written.split('/').filter((segment) => segment !== '' && segment !== '.');

  // Merely looking at //host/share makes Windows connect to that host.
  if (!written.startsWith('//')) {
    const found = isAbsolute(written) ? await existingFile(written) : await descend(folder, segments);
    if (found) return found;
  }
  const tail = segments.slice(segments.lastIndexOf('..') + 1).slice(-4);
  for (let start = 0; start < tail.length; start++) {
    for (const place of TEXTURE_FOLDERS) {
      const found = await descend(folder, [...place.split('/'), ...tail.slice(start)]);
      if (found) return found;
    }
  }
  return undefined;
}

async function existingFile(path: string): Promise<string | undefined> {
  return (await stat(path).catch(() => undefined))?.isFile() ? join(path) : undefined;
}

/** Follows path segments, ignoring letter case and Unicode normalization. Returns the spelling on disk. */
async function descend(folder: string, segments: string[]): Promise<string | undefined> {
  const fold = (name: string): string => name.normalize('NFC').toLowerCase();
  let path = folder;
  for (const segment of segments) {
    let name: string | undefined = segment;
    if (segment !== '..' && segment !== '.') {
      const names = (await readdir(path).catch((): string[] => [])).sort();
      name = names.includes(segment) ? segment : names.find((each) => fold(each) === fold(segment));
    }
    if (name === undefined) return undefined;
    path = join(path, name);
  }
  return existingFile(path);
}
