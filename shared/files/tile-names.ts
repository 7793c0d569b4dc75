// UDIM tiles, and how file names spell them.
import type { Files } from './files';
import { basename, dirname, extname, join } from './paths';

export const FIRST_TILE = 1001;
export const LAST_TILE = 2000;
export const TILES_PER_ROW = 10;

/** The number of the tile whose lower left corner is at these whole UVs, if there is one. */
export function tileAt(u: number, v: number): number | undefined {
  const tile = FIRST_TILE + u + TILES_PER_ROW * v;
  return u >= 0 && u < TILES_PER_ROW && v >= 0 && tile <= LAST_TILE ? tile : undefined;
}

/** The UV of a tile's lower left corner. */
export function tileOrigin(tile: number): [u: number, v: number] {
  return [(tile - FIRST_TILE) % TILES_PER_ROW, Math.floor((tile - FIRST_TILE) / TILES_PER_ROW)];
}

export interface TileFile {
  tile: number;
  file: string;
}

const NUMBER = String.raw`100[1-9]|10[1-9]\d|1[1-9]\d\d|2000`;
const COORDINATES = String.raw`u\d{1,2}_v\d{1,3}`;
/** The last one in a name counts. */
const TILE_IN_STEM = new RegExp(String.raw`^(|.*[\s_.-])(${NUMBER}|${COORDINATES})(|[\s_.-].*)$`, 'i');
/** Those of MaterialX, Mari and Maya, and that of export patterns, which any shell and system allows. */
const TOKEN = /<udim>|<uvtile>|\{udim\}/i;

interface TileName {
  /** Equal for the files of one set. */
  pattern: string;
  tile: string;
  /** The file's name without the tile. */
  rest: string;
}

function readTileName(path: string): TileName | undefined {
  const extension = extname(path);
  const name = basename(path);
  const match = TILE_IN_STEM.exec(name.slice(0, name.length - extension.length));
  if (!match) return undefined;
  const [, before, tile, after] = match;
  const token = /^u/i.test(tile) ? '<uvtile>' : '<udim>';
  return {
    pattern: fold(before + token + after + extension),
    tile,
    rest: (before ? before.slice(0, -1) + after : after.slice(1)) + extension,
  };
}

function fold(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

export function hasTileToken(reference: string): boolean {
  return TOKEN.test(reference);
}

/** Whether `name` is that of a tile of `pattern`, a file's name with a token. */
export function fitsTileToken(pattern: string, name: string): boolean {
  return hasTileToken(pattern) && readTileName(name)?.pattern === fold(pattern).replace('{udim}', '<udim>');
}

/** @example withoutTile('/maps/skin_normal.1002.png'); // '/maps/skin_normal.png' */
export function withoutTile(path: string): string {
  const rest = readTileName(path)?.rest;
  return rest === undefined ? path : join(dirname(path), rest === extname(path) ? `_${rest}` : rest);
}

/** The path of one tile: with the token filled in, or without one with the number before the extension. */
export function withTile(path: string, tile: number): string {
  const [u, v] = tileOrigin(tile);
  const [name, extension] = [basename(path), extname(path)];
  const named = hasTileToken(name)
    ? name.replace(TOKEN, (token: string) => (/udim/i.test(token) ? String(tile) : `u${u + 1}_v${v + 1}`))
    : `${name.slice(0, name.length - extension.length)}.${tile}${extension}`;
  return join(dirname(path), named);
}

/** The files that differ only in their tile, each set in the order of its tiles. Other files are left out. */
export function groupTileFiles(paths: readonly string[]): TileFile[][] {
  const sets = new Map<string, { file: string; tile: string }[]>();
  for (const file of paths) {
    const name = readTileName(file);
    if (!name) continue;
    const key = `${dirname(file)}/${name.pattern}`;
    if (!sets.get(key)?.push({ file, tile: name.tile })) sets.set(key, [{ file, tile: name.tile }]);
  }
  return [...sets.values()].map(numbered).filter(({ length }) => length > 0);
}

/** Mudbox and `<UVTILE>` count u and v from 1. ZBrush counts from 0, which shows in a set that has a 0. */
function numbered(members: { file: string; tile: string }[]): TileFile[] {
  const numbers = members.map(({ tile }) => (tile.match(/\d+/g) ?? []).map(Number));
  const first = numbers.flat().includes(0) ? 0 : 1;
  return members
    .flatMap(({ file }, index) => {
      const [u, v] = numbers[index];
      const tile = numbers[index].length === 1 ? u : tileAt(u - first, v - first);
      return tile === undefined ? [] : [{ tile, file }];
    })
    .sort((a, b) => a.tile - b.tile);
}

/** The set on disk that a file is a tile of. It is empty if the file is missing, or its name has no tile. */
export async function findTileSet(files: Pick<Files, 'list'>, path: string): Promise<TileFile[]> {
  if (!readTileName(path)) return [];
  const folder = dirname(path);
  const entries = await files.list(folder).catch(() => []);
  const paths = entries.flatMap(({ name, kind }) => (kind === 'file' ? [join(folder, name)] : []));
  return groupTileFiles(paths).find((set) => set.some(({ file }) => file === path)) ?? [];
}

/** The first tile's file for a path with a token, and otherwise the path itself. */
export async function firstTileOf(files: Pick<Files, 'locate'>, path: string): Promise<string> {
  const found = hasTileToken(path) ? await files.locate(path, basename(path)) : undefined;
  return found && dirname(found) === dirname(path) ? found : path;
}
