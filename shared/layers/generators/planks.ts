import { random } from '../../math/random';
import { number } from '../../parameters/parameters';
import { repeats, seed } from './controls';
import { abs, add, below, div, hypot, linear, mul, saturate, select, type Field, type Flat } from './field';
import { random as randomField } from './functions';
import { defineGenerator, type Texels } from './generator';
import { BLOCK_OUTPUTS, jointParameters, layRows, shapeBlocks, type Blocks } from './masonry';
import { growthRing, signed } from './shaping';

/** Each plank is a slightly slanted cut through a log of its own, which is what draws the arches. */
function sawGrain(
  texels: Texels,
  [u, v]: Flat,
  { index, x, y }: Blocks,
  { rows, rings, seed }: { rows: number; rings: number; seed: number },
): Field {
  const ofPlank = (part: number): Field => randomField(seed, index, part);
  const own: Flat = [add(u, ofPlank(5)), add(v, ofPlank(6))];
  const sway = texels.noise(own, [rows / 3, rows * 1.5], { seed, octaves: 4, roughness: 0.38 });
  const streaks = texels.noise(own, [rows / 4, rows * 5], { seed: seed + 1, octaves: 3, roughness: 0.7 });
  const pores = texels.noise(own, [rows * 3, rows * 45], { seed: seed + 2, octaves: 2, roughness: 0.8 });
  const aside = add(y, signed(ofPlank(7), 1.6));
  const slant = select(below(ofPlank(9), 0.5), 0.45, -0.45);
  const radius = hypot(aside, add(linear(ofPlank(8), 0.5, 0.3), mul(slant, x)));
  const years = add(mul(rings, linear(sway, 0.22, radius)), mul(0.35, pores));
  const ring = growthRing(years, div(mul(rings * rows * texels.texel, abs(aside)), radius));
  return saturate(add(linear(ring, -0.42, 0.7), signed(streaks, 0.6), signed(pores, linear(ring, 0.6, 0.3))));
}

export const planks = defineGenerator({
  type: 'planks',
  label: 'Planks',
  help: 'Floorboards, each with a grain of its own.',
  family: 'pattern',
  parameters: {
    columns: repeats('Columns', 'Planks end to end in each row.', 1),
    rows: repeats('Rows', 'Planks side by side.', 7),
    rings: number({
      label: 'Rings',
      help: 'Growth rings across one plank.',
      min: 0,
      max: 100,
      slider: [0, 30],
      default: 12,
    }),
    ...jointParameters({ gap: 0.002, bevel: 0.003, wear: 0.05, unevenness: 0.15 }),
    seed,
  },
  outputs: { grain: 'Grain', ...BLOCK_OUTPUTS },
  generate(texels, at, settings) {
    const { columns, rows, seed } = settings;
    // Steps of about the golden ratio keep the ends of neighboring rows apart.
    const shiftOf = (row: number): number => 0.382 * row + 0.2 * random(seed, row, 10);
    const blocks = layRows(texels, at, { columns, rows, radius: 0 }, shiftOf);
    const shaped = shapeBlocks(texels, at, blocks, { ...settings, across: rows });
    return { grain: sawGrain(texels, at, blocks, settings), ...shaped };
  },
});
