// Finds the scattered shapes under each texel through a grid of bins, so that a texel tries only a few.
// blocks/scatter.ts lays out the table, and stamps the hits.
import { add, clampTo, fract, mul, splat, sub } from '../simd/float4';
import { callBack } from './host';
import { NEEDED, neededEnd } from './needed';

const BINS: f32 = 48;
/** A hit is a vector's offset and a shape's address; then the lanes in its box, and their places along and across it. */
const HIT_BYTES: usize = 64;
const LANES = memory.data(16, 16);

function binAlong(place: v128): v128 {
  return clampTo(f32x4.floor(mul(place, splat(BINS))), splat(BINS - 1));
}

/** Lists hits from `hits` on, and calls back with their end when there is no room before `limit`, and at the last. */
export function findHits(hits: usize, limit: usize, table: usize, u: usize, v: usize, _count: usize): void {
  let hit = hits;
  for (let entry = NEEDED; entry < neededEnd; entry += 4) {
    const i = load<usize>(entry);
    const x = fract(v128.load(u + i));
    const y = fract(v128.load(v + i));
    // Adding 2^23 leaves a whole number in the float's low bits.
    const bins = add(add(mul(binAlong(y), splat(BINS)), binAlong(x)), splat(8388608));
    v128.store(LANES, bins);
    for (let left = 15; left;) {
      const lane = LANES + 4 * <usize>ctz(left);
      const inBin = i32x4.eq(bins, v128.load32_splat(lane));
      left &= ~i32x4.bitmask(inBin);
      const bin = table + 4 * <usize>load<u16>(lane);
      for (
        let member = table + load<usize>(bin), end = table + load<usize>(bin, 4);
        member < end;
        member += 4
      ) {
        const shape = table + load<usize>(member);
        const right = sub(x, v128.load32_splat(shape));
        const up = sub(y, v128.load32_splat(shape, 4));
        const cosine = v128.load32_splat(shape, 8);
        const sine = v128.load32_splat(shape, 12);
        const along = add(mul(right, cosine), mul(up, sine));
        const across = sub(mul(up, cosine), mul(right, sine));
        const inBox = v128.and(
          f32x4.le(f32x4.abs(along), v128.load32_splat(shape, 16)),
          f32x4.le(f32x4.abs(across), v128.load32_splat(shape, 20)),
        );
        const lanes = v128.and(inBox, inBin);
        if (!v128.any_true(lanes)) continue;
        store<usize>(hit, i);
        store<usize>(hit, shape + 24, 4);
        v128.store(hit, lanes, 16);
        v128.store(hit, along, 32);
        v128.store(hit, across, 48);
        hit += HIT_BYTES;
        if (hit < limit) continue;
        callBack(<i32>hit, 0, 0, 0);
        hit = hits;
      }
    }
  }
  if (hit > hits) callBack(<i32>hit, 0, 0, 0);
}
