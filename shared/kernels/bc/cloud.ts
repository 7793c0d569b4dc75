// Some texels of the block as a cloud of points, with its mean and its principal axis.
import { combine, scale, total, totals } from '../simd/float4';
import { FLOATS } from './block';

/** Each channel's 16 offsets from the mean; zero for texels and channels outside the cloud. */
export const OFFSETS = memory.data(256, 16);
/** For each texel, all bits set if it is in the cloud. */
export const MEMBERS = memory.data(64, 16);

export let count: f32 = 0;
export let channelMask = i32x4(0, 0, 0, 0);
export let mean = f32x4(0, 0, 0, 0);
/** For each channel, the sum of the squared offsets. */
export let spread = f32x4(0, 0, 0, 0);
/** The principal axis: a unit vector, or zero. */
export let axis = f32x4(0, 0, 0, 0);

function lanesOf(bits: i32): v128 {
  return i32x4.ne(v128.and(i32x4.splat(bits), i32x4(1, 2, 4, 8)), i32x4.splat(0));
}

/** `channels` is four bits, red lowest. */
export function gatherCloud(texels: i32, channels: i32): void {
  count = <f32>popcnt(texels);
  channelMask = lanesOf(channels);
  for (let row = 0; row < 4; row++) v128.store(MEMBERS + 16 * row, lanesOf(texels >> (4 * row)));
  mean = f32x4(center(0, channels), center(1, channels), center(2, channels), center(3, channels));
  findAxis();
}

/** Fills in one channel's offsets, and gives its mean. */
function center(channel: i32, channels: i32): f32 {
  const used = i32x4.splat(-((channels >> channel) & 1));
  let sum = f32x4.splat(0);
  for (let at = 0; at < 64; at += 16) {
    sum = f32x4.add(sum, v128.and(v128.load(FLOATS + 64 * channel + at), v128.load(MEMBERS + at)));
  }
  const own = inline.always(total(sum)) / count;
  for (let at = 0; at < 64; at += 16) {
    const offset = f32x4.sub(v128.load(FLOATS + 64 * channel + at), f32x4.splat(own));
    v128.store(OFFSETS + 64 * channel + at, v128.and(offset, v128.and(v128.load(MEMBERS + at), used)));
  }
  return own;
}

/** For each channel, the sum over the texels of its offset times the texel's value at `values`. */
export function correlate(values: usize): v128 {
  let red = f32x4.splat(0);
  let green = red;
  let blue = red;
  let alpha = red;
  for (let at = 0; at < 64; at += 16) {
    const value = v128.load(values + at);
    red = f32x4.add(red, f32x4.mul(value, v128.load(OFFSETS + at)));
    green = f32x4.add(green, f32x4.mul(value, v128.load(OFFSETS + at, 64)));
    blue = f32x4.add(blue, f32x4.mul(value, v128.load(OFFSETS + at, 128)));
    alpha = f32x4.add(alpha, f32x4.mul(value, v128.load(OFFSETS + at, 192)));
  }
  return inline.always(totals(red, green, blue, alpha));
}

/** By power iteration, from the covariance's column of the widest channel. */
function findAxis(): void {
  const red = correlate(OFFSETS);
  const green = correlate(OFFSETS + 64);
  const blue = correlate(OFFSETS + 128);
  const alpha = correlate(OFFSETS + 192);
  spread = v128.shuffle<f32>(
    v128.shuffle<f32>(red, green, 0, 5, 0, 0),
    v128.shuffle<f32>(blue, alpha, 2, 7, 0, 0),
    0,
    1,
    4,
    5,
  );
  let widest = f32x4.pmax(spread, v128.shuffle<f32>(spread, spread, 2, 3, 0, 1));
  widest = f32x4.pmax(widest, v128.shuffle<f32>(widest, widest, 1, 0, 3, 2));
  const shrink = f32x4.div(f32x4.splat(1), f32x4.add(widest, f32x4.splat(1e-3)));
  const ties = i32x4.bitmask(f32x4.eq(spread, widest));
  let direction = v128.and(lanesOf(ties & -ties), f32x4.splat(1));
  for (let round = 0; round < 4; round++) {
    direction = f32x4.mul(inline.always(combine(red, green, blue, alpha, direction)), shrink);
  }
  axis = scale(direction, 1 / sqrt<f32>(total(f32x4.mul(direction, direction)) + 1e-20));
}

/** The offsets of four texels, times a direction. `at` is 16 times their row. */
export function project(at: usize, direction: v128): v128 {
  const row = OFFSETS + at;
  return inline.always(
    combine(v128.load(row), v128.load(row, 64), v128.load(row, 128), v128.load(row, 192), direction),
  );
}
