import { random } from '../../math/random';
import { saturate } from '../../math/scalar';
import { number } from '../../parameters/parameters';
import { repeats, seed } from './controls';
import { defineGenerator, type GeneratorBlock } from './generator';
import { BLOCK_OUTPUTS, jointParameters, layRows, shapeBlocks, type Blocks } from './masonry';
import type { Flat, Plane } from './plane';
import { growthRing } from './shaping';

/** Each plank is a slightly slanted cut through a log of its own, which is what draws the arches. */
function sawGrain(
  texels: GeneratorBlock,
  [u, v]: Flat,
  { index, x, y }: Blocks,
  { rows, rings, seed }: { rows: number; rings: number; seed: number },
): Plane {
  const own: Flat = [texels.plane(), texels.plane()];
  for (let i = 0; i < texels.count; i++) {
    own[0][i] = u[i] + random(seed, index[i], 5);
    own[1][i] = v[i] + random(seed, index[i], 6);
  }
  const sway = texels.noise(own, [rows / 3, rows * 1.5], { seed, octaves: 4, roughness: 0.38 });
  const streaks = texels.noise(own, [rows / 4, rows * 5], { seed: seed + 1, octaves: 3, roughness: 0.7 });
  const pores = texels.noise(own, [rows * 3, rows * 45], { seed: seed + 2, octaves: 2, roughness: 0.8 });
  const grain = texels.plane();
  for (let i = 0; i < texels.count; i++) {
    const aside = y[i] + 1.6 * (random(seed, index[i], 7) - 0.5);
    const slant = random(seed, index[i], 9) < 0.5 ? 0.45 : -0.45;
    const depth = 0.3 + 0.5 * random(seed, index[i], 8) + slant * x[i];
    const radius = Math.sqrt(aside * aside + depth * depth);
    const years = rings * (radius + 0.22 * sway[i]) + 0.35 * pores[i];
    const ring = growthRing(years, (rings * rows * texels.texel * Math.abs(aside)) / radius);
    grain[i] = saturate(0.7 - 0.42 * ring + 0.6 * (streaks[i] - 0.5) + (0.3 + 0.6 * ring) * (pores[i] - 0.5));
  }
  return grain;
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
