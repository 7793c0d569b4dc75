// Gradient noise with a quintic fade (Perlin 2002, "Improving Noise"). Each call adds one octave to a plane.
import { add, splat, fract, lerp, mul, sub } from '../simd/float4';
import { keyOf, PRIME_X, PRIME_Y, PRIME_Z, scramble, signedOf, wrapCell } from './lattice';

function fade(t: v128): v128 {
  return mul(mul(mul(t, t), t), add(mul(t, sub(mul(t, splat(6)), splat(15))), splat(10)));
}

function slope(key: v128, x: v128, y: v128): v128 {
  const hash = scramble(key);
  return add(mul(signedOf(hash, 0), x), mul(signedOf(hash, 10), y));
}

function solidSlope(key: v128, x: v128, y: v128, z: v128): v128 {
  const hash = scramble(key);
  return add(add(mul(signedOf(hash, 0), x), mul(signedOf(hash, 8), y)), mul(signedOf(hash, 16), z));
}

/** A shift for each octave, so that their lattices, where the noise is 0, do not line up. */
function shiftOf(seed: i32, skip: i32): v128 {
  return fract(signedOf(scramble(i32x4.splat(seed + 1)), skip));
}

/** Adds `plain` times the noise and `folded` times its size. It repeats at every whole u and v. */
export function addNoise(
  out: usize,
  u: usize,
  v: usize,
  cellsU: f32,
  cellsV: f32,
  seed: i32,
  plain: f32,
  folded: f32,
  count: usize,
): void {
  const one = splat(1);
  const periodU = splat(cellsU);
  const periodV = splat(cellsV);
  const shiftU = shiftOf(seed, 0);
  const shiftV = shiftOf(seed, 10);
  const salt = i32x4.splat(seed);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const placeX = add(mul(fract(v128.load(u + i)), periodU), shiftU);
    const placeY = add(mul(fract(v128.load(v + i)), periodV), shiftV);
    const x = fract(placeX);
    const y = fract(placeY);
    const column = wrapCell(f32x4.floor(placeX), periodU);
    const row = wrapCell(f32x4.floor(placeY), periodV);
    const left = i32x4.add(keyOf(column, PRIME_X), salt);
    const right = i32x4.add(keyOf(wrapCell(add(column, one), periodU), PRIME_X), salt);
    const low = keyOf(row, PRIME_Y);
    const high = keyOf(wrapCell(add(row, one), periodV), PRIME_Y);
    const x1 = sub(x, one);
    const y1 = sub(y, one);
    const across = fade(x);
    const noise = lerp(
      lerp(slope(i32x4.add(left, low), x, y), slope(i32x4.add(right, low), x1, y), across),
      lerp(slope(i32x4.add(left, high), x, y1), slope(i32x4.add(right, high), x1, y1), across),
      fade(y),
    );
    const octave = add(mul(noise, splat(plain)), mul(f32x4.abs(noise), splat(folded)));
    v128.store(out + i, add(v128.load(out + i), octave));
  }
}

function solidFace(key: v128, x: v128, y: v128, z: v128, across: v128, up: v128): v128 {
  const x1 = sub(x, splat(1));
  const y1 = sub(y, splat(1));
  const above = i32x4.add(key, i32x4.splat(PRIME_Y));
  const step = i32x4.splat(PRIME_X);
  return lerp(
    lerp(solidSlope(key, x, y, z), solidSlope(i32x4.add(key, step), x1, y, z), across),
    lerp(solidSlope(above, x, y1, z), solidSlope(i32x4.add(above, step), x1, y1, z), across),
    up,
  );
}

export function addSolidNoise(
  out: usize,
  atX: usize,
  atY: usize,
  atZ: usize,
  frequencyX: f32,
  frequencyY: f32,
  frequencyZ: f32,
  seed: i32,
  plain: f32,
  folded: f32,
  count: usize,
): void {
  const shiftX = shiftOf(seed, 0);
  const shiftY = shiftOf(seed, 8);
  const shiftZ = shiftOf(seed, 16);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const placeX = add(mul(v128.load(atX + i), splat(frequencyX)), shiftX);
    const placeY = add(mul(v128.load(atY + i), splat(frequencyY)), shiftY);
    const placeZ = add(mul(v128.load(atZ + i), splat(frequencyZ)), shiftZ);
    const key = i32x4.add(
      i32x4.add(keyOf(f32x4.floor(placeX), PRIME_X), keyOf(f32x4.floor(placeY), PRIME_Y)),
      i32x4.add(keyOf(f32x4.floor(placeZ), PRIME_Z), i32x4.splat(seed)),
    );
    const x = fract(placeX);
    const y = fract(placeY);
    const z = fract(placeZ);
    const across = fade(x);
    const up = fade(y);
    const noise = lerp(
      inline.always(solidFace(key, x, y, z, across, up)),
      inline.always(solidFace(i32x4.add(key, i32x4.splat(PRIME_Z)), x, y, sub(z, splat(1)), across, up)),
      fade(z),
    );
    const octave = add(mul(noise, splat(plain)), mul(f32x4.abs(noise), splat(folded)));
    v128.store(out + i, add(v128.load(out + i), octave));
  }
}
