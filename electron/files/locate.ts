import { fitsTileToken } from '@shared/files/tile-names';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, normalize, resolve } from '@shared/files/paths';
import { mayReach } from './network-shares';

const TEXTURE_FOLDERS = ['.', 'textures', 'texture', 'tex', 'maps', 'images', '../textures'];

/** See `Files.locate`. Tries the path as written, then its last four to one segments in common texture folders. */
export async function locate(from: string, reference: string): Promise<string | undefined> {
  if (!mayReach(from)) return undefined;
  const written = withoutFileScheme(reference.replaceAll('\\', '/'));
  if (written.includes('\0') || /^[a-z][a-z0-9+.-]+:\/\//i.test(written)) return undefined;
  const folder = dirname(from);
  const segments = written.split('/').filter((segment) => segment !== '' && segment !== '.');

  const asWritten = isAbsolute(written)
    ? await findAbsolute(normalize(written), folder)
    : // A folder on a share may allow passing through and forbid listing.
      ((await descend(folder, segments)) ?? (await existingFile(join(folder, written))));
  if (asWritten) return asWritten;
  const tail = segments.slice(segments.lastIndexOf('..') + 1).slice(-4);
  for (let start = 0; start < tail.length; start++) {
    for (const place of TEXTURE_FOLDERS) {
      const found = await descend(folder, [...place.split('/'), ...tail.slice(start)]);
      if (found) return found;
    }
  }
  return undefined;
}

/** `file:///C:/a` is a drive, `file:///a` a local path, and `file://nas/art` a share. */
function withoutFileScheme(reference: string): string {
  return reference
    .replace(/^file:\/\/(localhost)?\/?(?=[a-z]:)/i, '')
    .replace(/^file:\/\/(localhost)?(?=\/)/i, '')
    .replace(/^file:(?=\/\/)/i, '');
}

async function findAbsolute(written: string, folder: string): Promise<string | undefined> {
  // On Windows, a path that begins with one slash is on the drive of the file that names it.
  const path = /^\/(?!\/)/.test(written) ? resolve(folder, written) : written;
  if (!mayReach(path)) return undefined;
  const segments: string[] = [];
  let root = path;
  for (; dirname(root) !== root; root = dirname(root)) segments.unshift(basename(root));
  return (await existingFile(path)) ?? descend(root, segments);
}

async function existingFile(path: string): Promise<string | undefined> {
  return (await stat(path).catch(() => undefined))?.isFile() ? path : undefined;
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
      name ??= names.find((each) => fitsTileToken(segment, each));
    }
    if (name === undefined) return undefined;
    path = join(path, name);
  }
  return existingFile(path);
}
