import { random } from '../../math/random';
import { fract, saturate, smoothstep } from '../../math/scalar';
import { choice } from '../../parameters/parameters';
import { amount, repeats, seed } from './controls';
import { distort } from './distort';
import { defineGenerator } from './generator';

/** Drafts of four by four crossings, bottom row first: 1 where the warp, which runs along V, lies on top. */
const DRAFTS = {
  plain: [1, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0, 1],
  basket: [1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 1],
  twill: [1, 1, 0, 0, 0, 1, 1, 0, 0, 0, 1, 1, 1, 0, 0, 1],
  denim: [1, 1, 1, 0, 0, 1, 1, 1, 1, 0, 1, 1, 1, 1, 0, 1],
};

/** Steps along one thread's width in the table of a draft. */
const STEPS = 32;
const SIDE = 4 * STEPS;

/** Sums of the height, of the warp's share and of the cover, from the corner to each point of two repeats. */
type Tables = Float64Array[];

const tablesByDraft = new Map<string, Tables>();

/** `lift` runs from 0 under the other thread to 1 over it, and `aside` from 0 to 1 across the thread. */
function threadHeight(lift: number, aside: number, gap: number): number {
  const round = 1 - ((2 * aside - 1) / (1 - gap)) ** 2;
  return round > 0 ? (0.3 + 0.7 * lift) * (0.35 + 0.65 * Math.sqrt(round)) : 0;
}

function crossingAt(draft: number[], gap: number, x: number, y: number): number[] {
  const isWarp = (column: number, row: number): number =>
    draft[4 * (Math.floor(row) & 3) + (Math.floor(column) & 3)];
  const between = (from: number, to: number, place: number): number =>
    from + (to - from) * smoothstep(0, 1, fract(place - 0.5));
  const warp = threadHeight(between(isWarp(x, y - 0.5), isWarp(x, y + 0.5), y), fract(x), gap);
  const weft = threadHeight(1 - between(isWarp(x - 0.5, y), isWarp(x + 0.5, y), x), fract(y), gap);
  return [Math.max(warp, weft), warp > weft ? 1 : 0, warp + weft > 0 ? 1 : 0];
}

/** Summed-area tables (Crow 1984), since threads are often about as fine as texels. */
function tablesOf(pattern: keyof typeof DRAFTS, gap: number): Tables {
  const key = `${pattern} ${gap}`;
  const known = tablesByDraft.get(key);
  if (known) return known;
  const crossings = Array.from({ length: SIDE * SIDE }, (_, at) =>
    crossingAt(DRAFTS[pattern], gap, ((at % SIDE) + 0.5) / STEPS, (Math.floor(at / SIDE) + 0.5) / STEPS),
  );
  const stride = 2 * SIDE + 2;
  const tables = [0, 1, 2].map((part) => {
    const sums = new Float64Array(stride * stride);
    for (let y = 1; y < stride; y++) {
      for (let x = 1, row = 0; x < stride; x++) {
        row += crossings[((y - 1) % SIDE) * SIDE + ((x - 1) % SIDE)][part];
        sums[y * stride + x] = sums[(y - 1) * stride + x] + row;
      }
    }
    return sums;
  });
  if (tablesByDraft.size >= 4) tablesByDraft.clear();
  tablesByDraft.set(key, tables);
  return tables;
}

function sumTo(sums: Float64Array, x: number, y: number): number {
  const stride = 2 * SIDE + 2;
  const at = (y | 0) * stride + (x | 0);
  const low = sums[at] + (x - (x | 0)) * (sums[at + 1] - sums[at]);
  const high = sums[at + stride] + (x - (x | 0)) * (sums[at + stride + 1] - sums[at + stride]);
  return low + (y - (y | 0)) * (high - low);
}

function meanOver(sums: Float64Array, x: number, y: number, side: number): number {
  const total =
    sumTo(sums, x + side, y + side) - sumTo(sums, x, y + side) - sumTo(sums, x + side, y) + sumTo(sums, x, y);
  return saturate(total / (side * side));
}

export const weave = defineGenerator({
  type: 'weave',
  label: 'Weave',
  help: 'Threads that pass over and under each other, as in cloth, baskets and carbon fiber.',
  family: 'pattern',
  parameters: {
    pattern: choice({
      label: 'Pattern',
      help: 'The order in which the threads cross.',
      options: { plain: 'Plain', basket: 'Basket', twill: 'Twill', denim: 'Denim' },
      default: 'plain',
    }),
    threads: repeats('Threads', 'Threads across the texture, rounded to a multiple of 4.', 32),
    gap: amount('Gap', 'The space between threads.', 0.1),
    irregularity: amount('Irregularity', 'How much the threads wander and fray.', 0.3),
    seed,
  },
  outputs: {
    height: 'Height',
    warp: 'Warp (white) or weft',
    mask: 'Mask (black holes)',
    random: 'Random per thread',
  },
  generate(texels, at, { pattern, threads, gap, irregularity, seed }) {
    const drafts = Math.max(Math.round(threads / 4), 1);
    const count = 4 * drafts;
    const [u, v] = distort(texels, at, [drafts, drafts], {
      seed,
      octaves: 2,
      distance: (0.5 * irregularity) / count,
    });
    const along = texels.noise([u, v], [3 * count, count / 2], { seed, octaves: 2, roughness: 0.7 });
    const across = texels.noise([u, v], [count / 2, 3 * count], {
      seed: seed + 1,
      octaves: 2,
      roughness: 0.7,
    });
    const [heights, warps, covers] = tablesOf(pattern, Math.min(gap, 0.95));
    const side = Math.min(Math.max(texels.texel * count * STEPS, 1), SIDE);
    const distinct = saturate(1.2 - 0.7 * texels.texel * count);
    const [height, warp, mask, tone] = [texels.plane(), texels.plane(), texels.plane(), texels.plane()];
    for (let i = 0; i < texels.count; i++) {
      const x = fract(u[i] * drafts - side / (2 * SIDE)) * SIDE;
      const y = fract(v[i] * drafts - side / (2 * SIDE)) * SIDE;
      const share = (warp[i] = meanOver(warps, x, y, side));
      const fibers = share * along[i] + (1 - share) * across[i];
      height[i] = meanOver(heights, x, y, side) * (1 - (0.15 + 0.5 * irregularity) * fibers);
      mask[i] = meanOver(covers, x, y, side);
      const own =
        share * random(seed, Math.floor(fract(u[i]) * count)) +
        (1 - share) * random(seed, Math.floor(fract(v[i]) * count), 1);
      tone[i] = 0.5 + distinct * (own - 0.5);
    }
    return { height, warp, mask, random: tone };
  },
});
