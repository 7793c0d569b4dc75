import { basename, dirname } from '../files/paths';
import { findTileSet, firstTileOf, hasTileToken, withTile } from '../files/tile-names';
import { loadGeometry } from '../formats/meshes/load-model';
import { step, type Context } from '../jobs/context';
import { guessUvLayout } from '../mesh/guess-uv-layout';
import { surveyTiles } from '../mesh/udim-tiles';
import { VeneerError } from '../problems/problem';
import { convertNormalFile } from './normal-files';

type Conversion = Parameters<typeof convertNormalFile>[2];

/**
 * `convertNormalFile` for a map that may be a UDIM tile, which is then converted for that tile's faces. With `<UDIM>`
 * in either name, all tiles are. Gives the files that it wrote.
 */
export async function convertNormalTiles(
  context: Context,
  input: string,
  options: Conversion,
): Promise<string[]> {
  const isAll = hasTileToken(input) || hasTileToken(options.output);
  const set = await findTileSet(context.files, await firstTileOf(context.files, input));
  if (isAll && set.length === 0) {
    const message = `Cannot read ${input}: ${dirname(input)} holds no tiles of that name; name them as in normal.1001.png.`;
    throw new VeneerError('missing-file', message);
  }
  const mesh = await loadGeometry(context, options.mesh);
  const slots = [...mesh.slots.keys()].filter(
    (slot) => mesh.slots[slot] === (options.material ?? mesh.slots[slot]),
  );
  const isUdim = slots.length > 0 && guessUvLayout(mesh, slots) === 'udim';
  const tiles = set.length > 0 && (isAll || isUdim || set.length > 1) ? surveyTiles(mesh, slots).tiles : [];
  const wanted = set.filter(({ tile, file }) => (isAll || file === input) && tiles.includes(tile));
  if (wanted.length === 0 && !isAll) {
    const message = `The UVs of ${basename(options.mesh)} look like UDIM tiles, but ${basename(input)} names none of them; name it as in normal.1001.png.`;
    if (isUdim) context.warn({ code: 'uv-tiles', message, file: input });
    await convertNormalFile(context, input, options);
    return [options.output];
  }
  if (wanted.length === 0)
    throw new VeneerError(
      'no-tiles',
      `No face of ${options.mesh} lies on a tile of ${input}; check the mesh.`,
    );
  const written: string[] = [];
  for (const [index, { tile, file }] of wanted.entries()) {
    const output = isAll ? withTile(options.output, tile) : options.output;
    const working = step(context, index / wanted.length, (index + 1) / wanted.length);
    await convertNormalFile(working, file, { ...options, output, tile });
    written.push(output);
  }
  return written;
}
