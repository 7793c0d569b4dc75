// Random numbers at the points of a lattice. Each axis gives a key, and `scramble` takes the sum of the keys.

export const PRIME_X: i32 = 0x2c1b3c6d;
export const PRIME_Y: i32 = 0x297a2d39;
export const PRIME_Z: i32 = 0x5bd1e995;

/** `cell` is whole and below 2^22 in size. Adding 1.5 * 2^23 then leaves it in the float's low bits. */
export function keyOf(cell: v128, prime: i32): v128 {
  return i32x4.mul(f32x4.add(cell, f32x4.splat(12582912)), i32x4.splat(prime));
}

export function scramble(key: v128): v128 {
  const once = i32x4.mul(v128.xor(key, i32x4.shr_u(key, 15)), i32x4.splat(0x7feb352d));
  return i32x4.mul(v128.xor(once, i32x4.shr_u(once, 14)), i32x4.splat(0x46ca68b5));
}

/** From -1 to 1, read from the bits that are left after the highest `skip`. */
export function signedOf(hash: v128, skip: i32): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(i32x4.shl(hash, skip)), f32x4.splat(1.0 / 2147483648.0));
}

/** For a cell that is at most one period outside 0 to `period`. */
export function wrapCell(cell: v128, period: v128): v128 {
  const raised = f32x4.add(cell, v128.and(f32x4.lt(cell, f32x4.splat(0)), period));
  return f32x4.sub(raised, v128.and(f32x4.ge(raised, period), period));
}
