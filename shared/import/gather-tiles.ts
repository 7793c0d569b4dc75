// A number in a file's name is a tile only where the mesh or the other files bear that out.
import { FIRST_TILE, findTileSet, withoutTile, type TileFile } from '../files/tile-names';
import type { Context } from '../jobs/context';
import { guessUvLayout } from '../mesh/guess-uv-layout';
import type { Mesh } from '../mesh/mesh';
import { tilesWithinLimit } from '../mesh/udim-tiles';
import type { GatheredFile } from './gather-files';

/** Of the sets on disk, those that are UDIM sets. */
function plausibleSets(sets: TileFile[][], mesh: Mesh | undefined): TileFile[][] {
  const covered = mesh?.slots.map((_, slot) => tilesWithinLimit(mesh, [slot]));
  const slotWords = new Set(mesh?.slots.flatMap((slot) => slot.match(/\d+/g) ?? []).map(Number));
  const countOf = (set: TileFile[]): number =>
    set.filter(({ tile }) => covered?.some((tiles) => tiles?.includes(tile) ?? true) ?? true).length;
  // Substance's older layout has a material for each tile, named by its number.
  const candidates = sets.filter((set) => !set.every(({ tile }) => slotWords.has(tile)));
  const isTiled =
    candidates.some((set) => countOf(set) > 1 && (mesh || set[0].tile === FIRST_TILE)) ||
    (candidates.length > 0 && mesh?.slots.some((_, slot) => guessUvLayout(mesh, [slot]) === 'udim'));
  return isTiled ? candidates.filter((set) => countOf(set) > 0) : [];
}

/**
 * Lets one file stand for each UDIM set among the images, with the tiles that lie beside it on disk. Those that
 * belong to a set with a file in `used` are left out.
 */
export async function gatherTiles(
  context: Context,
  images: readonly GatheredFile[],
  mesh: Mesh | undefined,
  used: readonly string[] = [],
): Promise<GatheredFile[]> {
  const found = new Map<string, TileFile[]>();
  for (const { file } of images) {
    const set = found.has(file) ? [] : await findTileSet(context.files, file);
    for (const member of set) found.set(member.file, set);
  }
  const sets = new Set(found.size > 0 ? plausibleSets([...new Set(found.values())], mesh) : []);
  const seen = new Set<TileFile[]>();
  return images.flatMap((image): GatheredFile[] => {
    const tiles = found.get(image.file);
    if (!tiles || !sets.has(tiles)) return used.includes(image.file) ? [] : [image];
    if (seen.has(tiles) || tiles.some(({ file }) => used.includes(file))) return [];
    seen.add(tiles);
    const chosen = images.some((each) => each.chosen && found.get(each.file) === tiles);
    return [{ file: tiles[0].file, chosen, tiles, name: withoutTile(tiles[0].file) }];
  });
}
