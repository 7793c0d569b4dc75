// Random numbers at the points of a lattice. Each axis gives a key, and `scramble` takes the sum of the keys.
import { held } from './needed';

export const PRIME_X: i32 = 0x2c1b3c6d;
export const PRIME_Y: i32 = 0x297a2d39;
export const PRIME_Z: i32 = 0x5bd1e995;

/** Brings `signedOf` to between -1 and 1. */
export const UNIT: f32 = 1.0 / 2147483648.0;

export function heldInteger(value: i32): v128 {
  return held(i32x4.splat(value));
}

export function heldFloat(value: f32): v128 {
  return held(f32x4.splat(value));
}

/** Added to a whole number below 2^22 in size, 1.5 * 2^23 leaves that in the float's low bits. */
export const TO_LOW_BITS: f32 = 12582912;

export function keyOf(cell: v128, toLowBits: v128, prime: v128): v128 {
  return i32x4.mul(f32x4.add(cell, toLowBits), prime);
}

export const FIRST_FACTOR: i32 = 0x7feb352d;
export const SECOND_FACTOR: i32 = 0x46ca68b5;

/** `scramble`, for a loop that holds the two factors. */
export function scrambleBy(key: v128, first: v128, second: v128): v128 {
  const once = i32x4.mul(v128.xor(key, i32x4.shr_u(key, 15)), first);
  return i32x4.mul(v128.xor(once, i32x4.shr_u(once, 14)), second);
}

export function scramble(key: v128): v128 {
  return inline.always(scrambleBy(key, i32x4.splat(FIRST_FACTOR), i32x4.splat(SECOND_FACTOR)));
}

/** From -2^31 to 2^31, read from the bits that are left after the highest `skip`. */
export function signedOf(hash: v128, skip: i32): v128 {
  return f32x4.convert_i32x4_s(skip ? i32x4.shl(hash, skip) : hash);
}

/** From 0 to 1. */
export function randomOf(key: v128, skip: i32): v128 {
  const signed = f32x4.mul(signedOf(inline.always(scramble(key)), skip), f32x4.splat(UNIT));
  return f32x4.sub(signed, f32x4.floor(signed));
}

/** For a cell from 0 to below twice the period. */
export function wrapCell(cell: v128, period: v128): v128 {
  return f32x4.sub(cell, v128.and(f32x4.ge(cell, period), period));
}
