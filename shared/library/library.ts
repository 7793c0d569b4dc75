import { stemOf } from '../files/path-parts';
import { dirname, join } from '../files/paths';
import type { Context } from '../jobs/context';
import { LIMITS } from '../problems/limits';
import { cannotRead, toErrorRecord, VeneerError } from '../problems/problem';
import { locatePaths } from '../project/project-file';
import { CATEGORIES, categoryOf } from './categories';
import { parseItem, type LibraryItem } from './item';

export interface LibraryEntry {
  /** The name of its file, without the extension. */
  id: string;
  path: string;
  /** The artist saved it. */
  own: boolean;
  item: LibraryItem;
}

export function ownFolder(context: Context): string {
  return join(context.userFolder, 'library');
}

export function thumbnailPath(itemPath: string): string {
  return join(dirname(itemPath), `${stemOf(itemPath)}.webp`);
}

/** With its paths made absolute. */
export async function readItem({ files }: Context, path: string): Promise<LibraryItem> {
  try {
    if (((await files.stat(path))?.size ?? 0) > LIMITS.projectBytes) {
      throw new VeneerError('too-large', `it is past the limit of ${LIMITS.projectBytes / 2 ** 20} MB`);
    }
    return await locatePaths(files, parseItem(await files.read(path)), path);
  } catch (error) {
    throw cannotRead(path, error);
  }
}

async function entriesIn(context: Context, folder: string, own: boolean): Promise<LibraryEntry[]> {
  if ((await context.files.stat(folder))?.kind !== 'folder') return [];
  const names = (await context.files.list(folder)).filter(
    ({ kind, name }) => kind === 'file' && /^[^.].*\.json$/i.test(name),
  );
  const entries = names.map(async ({ name }): Promise<LibraryEntry[]> => {
    const path = join(folder, name);
    try {
      return [{ id: stemOf(name), path, own, item: await readItem(context, path) }];
    } catch (error) {
      context.warn(toErrorRecord(error));
      return [];
    }
  });
  const rankOf = ({ item }: LibraryEntry): number => Object.keys(CATEGORIES).indexOf(categoryOf(item));
  return (await Promise.all(entries))
    .flat()
    .sort((a, b) => rankOf(a) - rankOf(b) || a.item.name.localeCompare(b.item.name, 'en'));
}

/** The artist's own first, and then by category and name. A file that cannot be read gives a warning. */
export async function listLibrary(context: Context): Promise<LibraryEntry[]> {
  const folders = [
    entriesIn(context, ownFolder(context), true),
    entriesIn(context, join(context.resources, 'library'), false),
  ];
  return (await Promise.all(folders)).flat();
}

/** By id or by name, in any letter case. */
export async function findItem(context: Context, name: string): Promise<LibraryItem> {
  const entries = await listLibrary(context);
  const isWanted = (text: string): boolean => text.toLowerCase() === name.toLowerCase();
  const found = entries.find(({ id }) => isWanted(id)) ?? entries.find(({ item }) => isWanted(item.name));
  if (found) return found.item;
  const ids = entries.map(({ id }) => id).join(', ');
  throw new VeneerError('no-material', `The library has no material "${name}"; choose one of ${ids}.`);
}
