import { add, clampTo, highHalves, lowHalves, mul, splat, sub, zipHigh, zipLow } from '../simd/float4';
import { BATCH, NEEDED, neededEnd, SCRATCH } from './needed';

export function lookUp(out: usize, table: usize, length: i32, indices: usize, count: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    const at = i32x4.shl(
      i32x4.trunc_sat_f32x4_s(clampTo(v128.load(indices + i), splat(<f32>(length - 1)))),
      2,
    );
    let values = v128.load32_zero(table + <usize>i32x4.extract_lane(at, 0));
    values = v128.load32_lane(table + <usize>i32x4.extract_lane(at, 1), values, 1);
    values = v128.load32_lane(table + <usize>i32x4.extract_lane(at, 2), values, 2);
    v128.store(out + i, v128.load32_lane(table + <usize>i32x4.extract_lane(at, 3), values, 3));
  }
}

/** Writes the four texels at `from`, of four values each, to a vector of each plane. */
export function storeTexels(from: usize, a: usize, b: usize, c: usize, d: usize): void {
  const lowFirst = zipLow(v128.load(from), v128.load(from, 16));
  const lowLast = zipLow(v128.load(from, 32), v128.load(from, 48));
  const highFirst = zipHigh(v128.load(from), v128.load(from, 16));
  const highLast = zipHigh(v128.load(from, 32), v128.load(from, 48));
  v128.store(a, lowHalves(lowFirst, lowLast));
  v128.store(b, highHalves(lowFirst, lowLast));
  v128.store(c, lowHalves(highFirst, highLast));
  v128.store(d, highHalves(highFirst, highLast));
}

// For each axis of a box: the offsets in the table of its two ends, and how far each lies past its entry.
const NEAR: usize = 0;
const FAR: usize = 16;
const NEAR_PAST: usize = 32;
const FAR_PAST: usize = 48;
const UP: usize = 64;

function locate(to: usize, start: v128, width: f32, side: f32, stride: i32): void {
  const near = clampTo(start, splat(side));
  const far = add(near, splat(width));
  v128.store(to, i32x4.mul(i32x4.trunc_sat_f32x4_s(near), i32x4.splat(stride)), NEAR);
  v128.store(to, i32x4.mul(i32x4.trunc_sat_f32x4_s(far), i32x4.splat(stride)), FAR);
  v128.store(to, sub(near, f32x4.floor(near)), NEAR_PAST);
  v128.store(to, sub(far, f32x4.floor(far)), FAR_PAST);
}

/** The sum across the box, of the rows between two of the table's. Differences come first, while they are exact. */
function sumBetween(low: usize, high: usize, lane: usize): v128 {
  const near = load<usize>(lane, NEAR);
  const far = load<usize>(lane, FAR);
  const toNear = i32x4.sub(v128.load(high + near), v128.load(low + near));
  const toFar = i32x4.sub(v128.load(high + far), v128.load(low + far));
  const atNear = i32x4.sub(i32x4.sub(v128.load(high + near, 16), v128.load(low + near, 16)), toNear);
  const atFar = i32x4.sub(i32x4.sub(v128.load(high + far, 16), v128.load(low + far, 16)), toFar);
  const gained = mul(f32x4.convert_i32x4_s(atFar), v128.load32_splat(lane, FAR_PAST));
  const lost = mul(f32x4.convert_i32x4_s(atNear), v128.load32_splat(lane, NEAR_PAST));
  return add(f32x4.convert_i32x4_s(i32x4.sub(toFar, toNear)), sub(gained, lost));
}

/**
 * Sums over the boxes that begin at `x` and `y`, from a summed-area table (Crow 1984) of two repeats and two entries.
 * An entry is four integers, which may have wrapped around.
 */
export function sumBoxes(
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  table: usize,
  side: i32,
  x: usize,
  y: usize,
  width: f32,
  _count: usize,
): void {
  const stride = 16 * (2 * side + 2);
  for (let entry = NEEDED; entry < neededEnd; entry += 4) {
    const i = load<usize>(entry);
    inline.always(locate(SCRATCH, v128.load(x + i), width, <f32>side, 16));
    inline.always(locate(SCRATCH + UP, v128.load(y + i), width, <f32>side, stride));
    for (let lane = SCRATCH, sum = SCRATCH + BATCH; lane < SCRATCH + 16; lane += 4, sum += 16) {
      const near = table + load<usize>(lane, UP + NEAR);
      const far = table + load<usize>(lane, UP + FAR);
      const gained = mul(
        inline.always(sumBetween(far, far + stride, lane)),
        v128.load32_splat(lane, UP + FAR_PAST),
      );
      const lost = mul(
        inline.always(sumBetween(near, near + stride, lane)),
        v128.load32_splat(lane, UP + NEAR_PAST),
      );
      v128.store(sum, add(inline.always(sumBetween(near, far, lane)), sub(gained, lost)));
    }
    inline.always(storeTexels(SCRATCH + BATCH, a + i, b + i, c + i, d + i));
  }
}
