// From planes to the bytes of a map. A texel is first gathered in 32 bits, with its first sample lowest.
import { least, most, mul, saturate, splat } from '../simd/float4';

/** From 0 to 2^30. NaN becomes 0. */
function fixedAt(address: usize): v128 {
  return i32x4.trunc_sat_f32x4_s(mul(saturate(v128.load(address)), splat(1073741824)));
}

function gather(table: usize, offsets: v128): v128 {
  const first = v128.load32_zero(table + <usize>i32x4.extract_lane(offsets, 0));
  const second = v128.load32_lane(table + <usize>i32x4.extract_lane(offsets, 1), first, 1);
  const third = v128.load32_lane(table + <usize>i32x4.extract_lane(offsets, 2), second, 2);
  return v128.load32_lane(table + <usize>i32x4.extract_lane(offsets, 3), third, 3);
}

/** The first sample of a texel clears the others. */
function put(texels: usize, bytes: v128, sample: i32): void {
  const earlier = v128.and(v128.load(texels), i32x4.splat(sample ? -1 : 0));
  v128.store(texels, v128.or(earlier, i32x4.shl(bytes, 8 * sample)));
}

/** Rounds in integers, where 255 x is 256 x - x. In floats, a value just under a half would round up. */
export function quantizeLinear(texels: usize, sample: i32, plane: usize, count: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    const fixed = inline.always(fixedAt(plane + i));
    const scaled = i32x4.add(fixed, i32x4.shr_s(i32x4.neg(fixed), 8));
    inline.always(put(texels + i, i32x4.shr_u(i32x4.add(scaled, i32x4.splat(1 << 21)), 22), sample));
  }
}

/** By `byteTable` of image/rows.ts. */
export function quantizeByTable(texels: usize, sample: i32, plane: usize, table: usize, count: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    const fixed = inline.always(fixedAt(plane + i));
    const carries = inline.always(gather(table, i32x4.shl(i32x4.shr_u(fixed, 18), 2)));
    inline.always(put(texels + i, i32x4.shr_u(i32x4.add(carries, fixed), 18), sample));
  }
}

/** Closes up texels of one or three samples, in place. */
export function closeUp(texels: usize, samples: usize, count: usize): void {
  const order =
    samples === 1
      ? i8x16(0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)
      : i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
  for (let i: usize = 0, at = texels; i < count << 2; i += 16, at += 4 * samples) {
    v128.store(at, i8x16.swizzle(v128.load(texels + i), order));
  }
}

/**
 * Stores four lowest values and four highest, which NaN is not among. Only texels whose byte in `mask` is not 0 count,
 * and the mask is read in whole groups of four.
 */
export function extremes(out: usize, plane: usize, mask: usize, count: usize): void {
  let lowest = splat(Infinity);
  let highest = splat(-Infinity);
  for (let i: usize = 0; i < count; i += 4) {
    const flags = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(mask + i)));
    const values = v128.or(v128.load(plane + (i << 2)), i32x4.eq(flags, i32x4.splat(0)));
    lowest = least(lowest, values);
    highest = most(highest, values);
  }
  v128.store(out, lowest);
  v128.store(out, highest, 16);
}
