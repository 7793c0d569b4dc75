import { fract } from '../../math/scalar';
import { choice } from '../../parameters/parameters';
import { repeats, seed } from './controls';
import {
  abs,
  add,
  below,
  div,
  dot,
  floor,
  linear,
  max,
  min,
  mul,
  select,
  sub,
  type Field,
  type Flat,
} from './field';
import { cellOf } from './functions';
import { defineGenerator, type Texels } from './generator';
import { BLOCK_OUTPUTS, jointParameters, layRows, shapeBlocks, type Blocks } from './masonry';
import { signed } from './shaping';

const SINE_60 = Math.sqrt(3) / 2;

/** How far a place is from the middle of its hexagon in one of the grids, where the joint is at 0.5. */
function exactReach(u: number, v: number, columns: number, pairs: number, grid: number): number {
  const x = Math.abs(fract(fract(u + (0.5 * grid) / columns) * columns) - 0.5);
  const y = Math.abs((fract(fract(v + (0.5 * grid) / pairs) * pairs) - 0.5) * 2 * SINE_60);
  return Math.max(x, 0.5 * x + SINE_60 * y);
}

/** Two grids of points, one in the gaps of the other. The rows are squeezed a little, so that they tile. */
function layHexagons(texels: Texels, [u, v]: Flat, columns: number): Blocks {
  const pairs = Math.max(Math.round(columns / (2 * SINE_60)), 1);
  const [even, odd] = [0, 1].map((grid): Blocks => {
    const along = cellOf(add(u, (0.5 * grid) / columns), columns);
    const up = cellOf(add(v, (0.5 * grid) / pairs), pairs);
    const [x, y] = [signed(along.within), signed(up.within, 2 * SINE_60)];
    const reach = max(abs(x), dot([abs(x), abs(y)], [0.5, SINE_60]));
    const index = linear(linear(up.cell, columns, along.cell), 2, grid);
    return { border: div(sub(0.5, reach), columns), index, x, y };
  });
  // Slanted joints run through the very centers of texels. Which tile those belong to is part of the saved look.
  const isOnJoint = below(abs(sub(odd.border, even.border)), 1e-6);
  const exactLead = texels.inDoubles([u, v], select(isOnJoint, 1, 0), (x, y) =>
    Math.sign(exactReach(x, y, columns, pairs, 0) - exactReach(x, y, columns, pairs, 1)),
  );
  const isOdd = below(0, select(isOnJoint, exactLead, sub(odd.border, even.border)));
  const nearer = (part: keyof Blocks): Field => select(isOdd, odd[part], even[part]);
  return { border: nearer('border'), index: nearer('index'), x: nearer('x'), y: nearer('y') };
}

/** The remainder of a whole number, from 0 up. */
function modulo(whole: Field, period: number): Field {
  return sub(whole, mul(period, floor(div(add(whole, 0.5), period))));
}

/** Planks of one by three squares, in stairs that alternate between lying and standing. */
function layHerringbone([u, v]: Flat, columns: number): Blocks {
  const squares = 6 * Math.max(Math.round(columns / 3), 1);
  const [along, up] = [cellOf(u, squares), cellOf(v, squares)];
  const phase = modulo(sub(along.cell, up.cell), 6);
  const lies = below(phase, 3);
  // The squares from the plank's first to this one.
  const [right, above] = [select(lies, phase, 0), select(lies, 0, sub(5, phase))];
  const x = linear(select(lies, add(along.within, right), add(up.within, above)), 1 / 3, -0.5);
  const y = signed(select(lies, up.within, along.within));
  const border = div(min(mul(3, sub(0.5, abs(x))), sub(0.5, abs(y))), squares);
  const index = linear(
    modulo(sub(up.cell, above), squares),
    squares,
    modulo(sub(along.cell, right), squares),
  );
  return { border, index, x, y };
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
    const blocks = {
      square: () => layRows(texels, at, grid),
      hexagon: () => layHexagons(texels, at, columns),
      herringbone: () => layHerringbone(at, columns),
    }[layout]();
    return shapeBlocks(texels, at, blocks, { ...settings, across: columns });
  },
});
