// Between planes and texels of one to four samples. Each function may touch a few samples past the end.
import { splat, least, most, mul } from '../simd/float4';

/** Transposes four vectors. They are stored in order, so that each may overlap the one before. */
function transpose(
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  to0: usize,
  to1: usize,
  to2: usize,
  to3: usize,
): void {
  const lowAb = v128.shuffle<f32>(v128.load(a), v128.load(b), 0, 4, 1, 5);
  const lowCd = v128.shuffle<f32>(v128.load(c), v128.load(d), 0, 4, 1, 5);
  const highAb = v128.shuffle<f32>(v128.load(a), v128.load(b), 2, 6, 3, 7);
  const highCd = v128.shuffle<f32>(v128.load(c), v128.load(d), 2, 6, 3, 7);
  v128.store(to0, v128.shuffle<f32>(lowAb, lowCd, 0, 1, 4, 5));
  v128.store(to1, v128.shuffle<f32>(lowAb, lowCd, 2, 3, 6, 7));
  v128.store(to2, v128.shuffle<f32>(highAb, highCd, 0, 1, 4, 5));
  v128.store(to3, v128.shuffle<f32>(highAb, highCd, 2, 3, 6, 7));
}

/** `stride` is the bytes of a texel. The planes that it has no room for are read, and left out. */
export function interleave(
  texels: usize,
  stride: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  count: usize,
): void {
  for (let i: usize = 0, at = texels; i < count << 2; i += 16, at += 4 * stride) {
    inline.always(transpose(a + i, b + i, c + i, d + i, at, at + stride, at + 2 * stride, at + 3 * stride));
  }
}

/** The planes that a texel has no sample for are overwritten too. */
export function separate(
  texels: usize,
  stride: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  count: usize,
): void {
  for (let i: usize = 0, at = texels; i < count << 2; i += 16, at += 4 * stride) {
    inline.always(transpose(at, at + stride, at + 2 * stride, at + 3 * stride, a + i, b + i, c + i, d + i));
  }
}

function gather(table: usize, offsets: v128): v128 {
  const first = v128.load32_zero(table + <usize>i32x4.extract_lane(offsets, 0));
  const second = v128.load32_lane(table + <usize>i32x4.extract_lane(offsets, 1), first, 1);
  const third = v128.load32_lane(table + <usize>i32x4.extract_lane(offsets, 2), second, 2);
  return v128.load32_lane(table + <usize>i32x4.extract_lane(offsets, 3), third, 3);
}

/** Writes every `stride`th byte, by `byteTable` of image/rows.ts. NaN becomes 0. */
export function quantize(bytes: usize, stride: usize, plane: usize, table: usize, count: usize): void {
  for (let i: usize = 0, at = bytes; i < count << 2; i += 16, at += 4 * stride) {
    const unit = least(most(splat(0), v128.load(plane + i)), splat(1));
    const fixed = i32x4.trunc_sat_f32x4_s(mul(unit, splat(1073741824)));
    const carries = inline.always(gather(table, i32x4.shl(i32x4.shr_u(fixed, 18), 2)));
    const values = i32x4.shr_u(i32x4.add(carries, fixed), 18);
    v128.store8_lane(at, values, 0);
    v128.store8_lane(at + stride, values, 4);
    v128.store8_lane(at + 2 * stride, values, 8);
    v128.store8_lane(at + 3 * stride, values, 12);
  }
}

/** Stores four lowest values and four highest, which NaN is not among. The plane is read in whole vectors. */
export function extremes(out: usize, plane: usize, count: usize): void {
  let lowest = splat(Infinity);
  let highest = splat(-Infinity);
  for (let i: usize = 0; i < count << 2; i += 16) {
    lowest = least(lowest, v128.load(plane + i));
    highest = most(highest, v128.load(plane + i));
  }
  v128.store(out, lowest);
  v128.store(out, highest, 16);
}
