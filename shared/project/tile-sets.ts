// The images of a UDIM set are all named in the project, so that saving, watching and relinking treat them as any file.
import type { Files } from '../files/files';
import { findTileSet, hasTileToken, type TileFile } from '../files/tile-names';
import { readsImage, tileSetOf, type ImageFiles } from '../layers/stack/image-source';
import { mapObjects } from '../layers/stack/tile-material';

/** A copy of part of a project, in which each image has the set that `setOf` gives it, or none. */
export function withTileSets<T>(value: T, setOf: (image: ImageFiles) => TileFile[] | undefined): T {
  return mapObjects(value, (object) => {
    if (!readsImage(object)) return object;
    const { tiles: old, ...plain } = object;
    const tiles = setOf(object);
    return tiles === old ? object : { ...plain, ...(tiles && { tiles }) };
  });
}

export function imagesIn(value: unknown): ImageFiles[] {
  const images: ImageFiles[] = [];
  mapObjects(value, (object) => {
    if (readsImage(object)) images.push(object);
    return object;
  });
  return images;
}

/** By file, the set that each image is a tile of: its own, and what else lies beside it on disk. */
export async function findTileSets(
  files: Pick<Files, 'list'>,
  images: readonly ImageFiles[],
): Promise<Map<string, TileFile[]>> {
  const sets = new Map<string, TileFile[]>();
  for (const image of images) {
    if (sets.has(image.file)) continue;
    const own = tileSetOf(image) ?? [];
    const added = (await findTileSet(files, image.file)).filter(
      ({ tile }) => !own.some((each) => each.tile === tile),
    );
    const all = added.length > 0 ? [...own, ...added].sort((a, b) => a.tile - b.tile) : own;
    if (all.length > 0) sets.set(image.file, all);
  }
  return sets;
}

/** Marks each image that a document names with `<UDIM>` or `<UVTILE>` as a set, whose files are yet to be found. */
export function withTokensMarked<T>(value: T): T {
  return withTileSets(value, (image) => tileSetOf(image) ?? (hasTileToken(image.file) ? [] : undefined));
}

/** Adds the tiles that have appeared on disk to each set. A tile whose file has gone stays, to be relinked. */
export async function withNewTiles<T>(files: Pick<Files, 'list'>, value: T): Promise<T> {
  const isSet = (image: ImageFiles): boolean => image.tiles?.length === 0 || tileSetOf(image) !== undefined;
  const sets = await findTileSets(files, imagesIn(value).filter(isSet));
  return withTileSets(value, (image) => (isSet(image) ? (sets.get(image.file) ?? image.tiles) : undefined));
}
