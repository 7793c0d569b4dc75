// A number in a file's name is a tile only where the mesh or the other files bear that out.
import { FIRST_TILE, findTileSet, withoutTile, type TileFile } from '../files/tile-names';
import type { Context } from '../jobs/context';
import { guessUvLayout, type UvTiles } from '../mesh/guess-uv-layout';
import type { Mesh } from '../mesh/mesh';
import { tilesWithinLimit } from '../mesh/udim-tiles';
import type { GatheredFile } from './gather-files';

/**
 * UVs that repeat a texture lie on many tiles, which numbered photos meet by chance. So there a set must have images
 * for most of them, as a terrain's does. `tiles` is undefined past the limit.
 */
export function fillsTiling(set: readonly TileFile[], tiles: readonly number[] | undefined): boolean {
  return tiles !== undefined && 2 * set.filter(({ tile }) => tiles.includes(tile)).length > tiles.length;
}

/** Of the sets on disk, those that are UDIM sets, where there is no mesh to tell. */
function plausibleAlone(sets: TileFile[][]): TileFile[][] {
  const proven = sets.filter((set) => set.length > 1 && set[0].tile === FIRST_TILE);
  const tiles = new Set(proven.flat().map(({ tile }) => tile));
  return proven.length > 0 ? sets.filter((set) => set.length > 1 || tiles.has(set[0].tile)) : [];
}

function plausibleOnMesh(sets: TileFile[][], mesh: Mesh, isUdim: boolean): TileFile[][] {
  const slots = mesh.slots.map((_, slot) => ({
    tiles: tilesWithinLimit(mesh, [slot]),
    layout: isUdim ? 'udim' : guessUvLayout(mesh, [slot]),
  }));
  const slotWords = new Set(mesh.slots.flatMap((slot) => slot.match(/\d+/g) ?? []).map(Number));
  // Substance's older layout has a material for each tile, named by its number.
  const candidates = sets.filter((set) => !set.every(({ tile }) => slotWords.has(tile)));
  const tiled = slots.filter(
    ({ tiles, layout }) => layout !== 'tiling' || candidates.some((set) => fillsTiling(set, tiles)),
  );
  const countOf = (set: TileFile[]): number =>
    set.filter(({ tile }) => tiled.some(({ tiles }) => tiles?.includes(tile) ?? true)).length;
  const isTiled = candidates.some((set) => countOf(set) > 1) || slots.some(({ layout }) => layout === 'udim');
  return isTiled ? candidates.filter((set) => countOf(set) > 0) : [];
}

/**
 * Lets one file stand for each UDIM set among the images, with the tiles that lie beside it on disk. Those that
 * belong to a set with a file in `used` are left out. Where the artist chose wrapping, each image stays itself.
 */
export async function gatherTiles(
  context: Context,
  images: readonly GatheredFile[],
  mesh: Mesh | undefined,
  used: readonly string[] = [],
  uvTiles?: UvTiles,
): Promise<GatheredFile[]> {
  const found = new Map<string, TileFile[]>();
  for (const { file } of uvTiles === 'wrap' ? [] : images) {
    const set = found.has(file) ? [] : await findTileSet(context.files, file);
    for (const member of set) found.set(member.file, set);
  }
  const all = [...new Set(found.values())];
  const sets = new Set(
    mesh && all.length > 0 ? plausibleOnMesh(all, mesh, uvTiles === 'udim') : plausibleAlone(all),
  );
  const seen = new Set<TileFile[]>();
  return images.flatMap((image): GatheredFile[] => {
    const tiles = found.get(image.file);
    if (!tiles || !sets.has(tiles)) return used.includes(image.file) ? [] : [image];
    if (seen.has(tiles) || tiles.some(({ file }) => used.includes(file))) return [];
    seen.add(tiles);
    const chosen = images.find((each) => each.chosen && found.get(each.file) === tiles);
    // If the material is switched to wrapping, it shows this one.
    const { file } = chosen ?? tiles[0];
    return [{ file, chosen: chosen !== undefined, tiles, name: withoutTile(tiles[0].file) }];
  });
}
