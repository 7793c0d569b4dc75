// The mean of a repeating table over a texel, from its summed areas.
import { LRUCache } from 'lru-cache';
import { clamp } from '../../math/scalar';
import { add, div, fract, mul, saturate, type Field, type Flat } from '../generators/field';
import type { PatternTable } from '../generators/generator';
import { addressOfTable, runKernel } from './block';
import { neededResults } from './needed';

/** What 1 is summed as. A whole repeat of it still fits 31 bits. */
const ONE = 2 ** 16;

const sumsByKey = new LRUCache<string, Int32Array>({ max: 4 });

/** From the corner to each point of two repeats. Sums may wrap around, since only their differences count. */
function sumsOf({ key, side, at }: PatternTable): Int32Array {
  const known = sumsByKey.get(key);
  if (known) return known;
  const squares = new Int32Array(4 * side * side);
  for (let i = 0; i < side * side; i++) {
    at(i % side, Math.floor(i / side)).forEach((value, part) => (squares[4 * i + part] = value * ONE + 0.5));
  }
  const stride = 4 * (2 * side + 2);
  const sums = new Int32Array((stride * stride) / 4);
  for (let y = 1; y < stride / 4; y++) {
    const row = 4 * side * ((y - 1) % side);
    for (let x = 4, i = y * stride + x; x < stride; x++, i++) {
      sums[i] = squares[row + ((x - 4) % (4 * side))] + sums[i - 4] + sums[i - stride] - sums[i - stride - 4];
    }
  }
  sumsByKey.set(key, sums);
  return sums;
}

export function average(table: PatternTable, at: Flat, width: number): Field[] {
  const { side } = table;
  const box = clamp(width * side, 1, side);
  const corner = at.map((place) => mul(fract(add(fract(place), -box / (2 * side))), side));
  const sums = neededResults({ inputs: corner, results: 4 }, (block, [x, y], newResult, used) => {
    const out = used.map(newResult);
    runKernel(block, 'sumBoxes', ...out, addressOfTable(sumsOf(table)), side, x, y, box);
    return out;
  });
  return sums.map((sum) => saturate(div(sum, ONE * box * box)));
}
