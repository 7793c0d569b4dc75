import { fract } from '../../math/scalar';
import { choice } from '../../parameters/parameters';
import { repeats, seed } from './controls';
import { defineGenerator, type GeneratorBlock } from './generator';
import { BLOCK_OUTPUTS, jointParameters, layRows, newBlocks, shapeBlocks, type Blocks } from './masonry';
import type { Flat } from './plane';

const SINE_60 = Math.sqrt(3) / 2;

/** Two grids of points, one in the gaps of the other. The rows are squeezed a little, so that they tile. */
function layHexagons(texels: GeneratorBlock, [u, v]: Flat, columns: number): Blocks {
  const pairs = Math.max(Math.round(columns / (2 * SINE_60)), 1);
  const blocks = newBlocks(texels);
  for (let i = 0; i < texels.count; i++) {
    let nearest = Infinity;
    for (let grid = 0; grid < 2; grid++) {
      const along = fract(u[i] + (0.5 * grid) / columns) * columns;
      const up = fract(v[i] + (0.5 * grid) / pairs) * pairs;
      const x = fract(along) - 0.5;
      const y = (fract(up) - 0.5) * 2 * SINE_60;
      const reach = Math.max(Math.abs(x), 0.5 * Math.abs(x) + SINE_60 * Math.abs(y));
      if (reach >= nearest) continue;
      nearest = reach;
      blocks.index[i] = 2 * (Math.floor(up) * columns + Math.floor(along)) + grid;
      blocks.x[i] = x;
      blocks.y[i] = y;
    }
    blocks.border[i] = (0.5 - nearest) / columns;
  }
  return blocks;
}

/** Planks of one by three squares, in stairs that alternate between lying and standing. */
function layHerringbone(texels: GeneratorBlock, [u, v]: Flat, columns: number): Blocks {
  const squares = 6 * Math.max(Math.round(columns / 3), 1);
  const blocks = newBlocks(texels);
  for (let i = 0; i < texels.count; i++) {
    const along = fract(u[i]) * squares;
    const up = fract(v[i]) * squares;
    const phase = (Math.floor(along) - Math.floor(up) + squares) % 6;
    const lies = phase < 3;
    const column = Math.floor(along) - (lies ? phase : 0);
    const row = Math.floor(up) - (lies ? 0 : 5 - phase);
    const x = (lies ? along - column : up - row) / 3 - 0.5;
    const y = (lies ? up - row : along - column) - 0.5;
    blocks.border[i] = Math.min(3 * (0.5 - Math.abs(x)), 0.5 - Math.abs(y)) / squares;
    blocks.index[i] = ((row + squares) % squares) * squares + ((column + squares) % squares);
    blocks.x[i] = x;
    blocks.y[i] = y;
  }
  return blocks;
}

export const tiles = defineGenerator({
  type: 'tiles',
  label: 'Tiles',
  help: 'A floor of squares, hexagons or herringbone, with grout.',
  family: 'pattern',
  parameters: {
    layout: choice({
      label: 'Layout',
      help: 'The shape of the tiles.',
      options: { square: 'Squares', hexagon: 'Hexagons', herringbone: 'Herringbone' },
      default: 'square',
    }),
    columns: repeats('Columns', 'Tiles across the texture. Herringbone rounds it to a multiple of 3.', 6),
    ...jointParameters({ gap: 0.006, bevel: 0.008, wear: 0, unevenness: 0.15 }),
    seed,
  },
  outputs: BLOCK_OUTPUTS,
  generate(texels, at, settings) {
    const { layout, columns, gap, bevel } = settings;
    const grid = { columns, rows: columns, radius: Math.min(gap + bevel, 0.5 / columns) };
    const lay = layout === 'hexagon' ? layHexagons : layHerringbone;
    const blocks = layout === 'square' ? layRows(texels, at, grid, () => 0) : lay(texels, at, columns);
    return shapeBlocks(texels, at, blocks, { ...settings, across: columns });
  },
});
