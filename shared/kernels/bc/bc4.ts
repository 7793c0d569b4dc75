// One channel as BC4, which is also the alpha of BC3 and each half of BC5. 0 and 255 stay exact.
import { channelBytes } from './block';

const SCRATCH = memory.data(16, 16);

/** The eight values of a block in 16-bit lanes, in the order of their selectors. */
function paletteOf(first: i32, second: i32): v128 {
  const hasEight = first > second;
  const ofFirst = hasEight ? i16x8(7, 0, 6, 5, 4, 3, 2, 1) : i16x8(5, 0, 4, 3, 2, 1, 0, 0);
  const ofSecond = hasEight ? i16x8(0, 7, 1, 2, 3, 4, 5, 6) : i16x8(0, 5, 1, 2, 3, 4, 0, 0);
  const sum = i16x8.add(
    i16x8.mul(ofFirst, i16x8.splat(<i16>first)),
    i16x8.mul(ofSecond, i16x8.splat(<i16>second)),
  );
  const values = i16x8.q15mulr_sat_s(sum, i16x8.splat(hasEight ? 4681 : 6554));
  return hasEight ? values : i16x8.replace_lane(values, 7, 255);
}

function distanceTo(values: v128, palette: v128, selector: i32): v128 {
  const entry = i8x16.swizzle(palette, i8x16.splat(<i8>(2 * selector)));
  return v128.or(i8x16.sub_sat_u(values, entry), i8x16.sub_sat_u(entry, values));
}

function errorOf(values: v128, first: i32, second: i32): i32 {
  const palette = inline.always(paletteOf(first, second));
  let nearest = i8x16.splat(-1);
  for (let selector = 0; selector < 8; selector++) {
    nearest = i8x16.min_u(nearest, inline.always(distanceTo(values, palette, selector)));
  }
  const low = i16x8.extend_low_i8x16_u(nearest);
  const high = i16x8.extend_high_i8x16_u(nearest);
  let sums = i32x4.add(i32x4.dot_i16x8_s(low, low), i32x4.dot_i16x8_s(high, high));
  sums = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
}

let bestError = 0;
let bestFirst = 0;
let bestSecond = 0;

function consider(values: v128, first: i32, second: i32): void {
  const error = errorOf(values, first, second);
  if (error >= bestError) return;
  bestError = error;
  bestFirst = first;
  bestSecond = second;
}

/** Tries endpoints around the ends of the range, in strides that grow with it. */
function searchEight(values: v128, low: i32, high: i32): void {
  const stride = 1 + (high - low) / 48;
  const lowStride = low === 0 ? 0 : stride;
  const highStride = high === 255 ? 0 : stride;
  for (let up = -1; up <= 3 && bestError > 0; up++) {
    for (let down = -1; down <= 3; down++) {
      const first = min(high - down * highStride, 255);
      const second = max(low + up * lowStride, 0);
      if (first > second) consider(values, first, second);
    }
  }
}

export function encodeBc4(out: usize, channel: i32): void {
  const values = channelBytes(channel);
  v128.store(SCRATCH, values);
  let low = 255;
  let high = 0;
  let innerLow = 255;
  let innerHigh = 0;
  for (let texel = 0; texel < 16; texel++) {
    const value = <i32>load<u8>(SCRATCH + texel);
    low = min(low, value);
    high = max(high, value);
    innerLow = min(innerLow, value === 0 ? 255 : value);
    innerHigh = max(innerHigh, value === 255 ? 0 : value);
  }
  bestError = i32.MAX_VALUE;
  // Six values, with 0 and 255 given.
  consider(values, min(innerLow, innerHigh), innerHigh);
  searchEight(values, low, high);
  writeBlock(out, values);
}

function writeBlock(out: usize, values: v128): void {
  const palette = paletteOf(bestFirst, bestSecond);
  let nearest = distanceTo(values, palette, 0);
  let selectors = i8x16.splat(0);
  for (let selector = 1; selector < 8; selector++) {
    const distance = distanceTo(values, palette, selector);
    selectors = v128.bitselect(i8x16.splat(<i8>selector), selectors, i8x16.lt_u(distance, nearest));
    nearest = i8x16.min_u(nearest, distance);
  }
  v128.store(SCRATCH, selectors);
  let bits = <u64>(bestFirst | (bestSecond << 8));
  for (let texel = 0; texel < 16; texel++) bits |= (<u64>load<u8>(SCRATCH + texel)) << (16 + 3 * texel);
  store<u64>(out, bits);
}
