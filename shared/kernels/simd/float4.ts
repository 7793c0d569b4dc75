// Arithmetic on four floats, for all kernels. Each function is small enough for the optimizer to inline.

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** One instruction, unlike `f32x4.min`. Gives `a` if either is NaN. */
export function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

export function most(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}

export function splatAt(address: u32): v128 {
  return v128.load32_splat(address);
}

/** Four dot products at once. */
export function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return add(add(mul(ax, bx), mul(ay, by)), mul(az, bz));
}

/** Four vectors, each projected on the axis that is stored at an address. */
export function along(axis: u32, x: v128, y: v128, z: v128): v128 {
  return dot(x, y, z, splatAt(axis), v128.load32_splat(axis, 4), v128.load32_splat(axis, 8));
}

/** a d - b c */
export function determinant(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, d), mul(b, c));
}

/** The sum of the first three lanes. */
export function sum3(v: v128): f32 {
  return f32x4.extract_lane(v, 0) + f32x4.extract_lane(v, 1) + f32x4.extract_lane(v, 2);
}

export function cross(a: v128, b: v128): v128 {
  const turned = sub(mul(a, f32x4.shuffle(b, b, 1, 2, 0, 3)), mul(f32x4.shuffle(a, a, 1, 2, 0, 3), b));
  return f32x4.shuffle(turned, turned, 1, 2, 0, 3);
}

// The steps of a 4 x 4 transpose.
export function zipLow(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 0, 4, 1, 5);
}

export function zipHigh(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 2, 6, 3, 7);
}

export function lowHalves(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 0, 1, 4, 5);
}

export function highHalves(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 2, 3, 6, 7);
}

export function greatestLane(v: v128): f32 {
  const pairs = most(v, highHalves(v, v));
  return max(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}

/** Finite, since 0 times infinity would be NaN on a box's side. */
export function inverseOf(direction: v128): v128 {
  const size = most(f32x4.abs(direction), splat(1e-18));
  return v128.or(f32x4.div(splat(1), size), v128.and(direction, i32x4.splat(1 << 31)));
}

export function lerp(a: v128, b: v128, t: v128): v128 {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), t));
}

export function pick(condition: v128, then: v128, otherwise: v128): v128 {
  return v128.bitselect(then, otherwise, condition);
}

export function fract(value: v128): v128 {
  return f32x4.sub(value, f32x4.floor(value));
}

export function saturate(value: v128): v128 {
  return least(most(splat(0), value), splat(1));
}

export function multiplyAdd(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

export function scale(vector: v128, factor: f32): v128 {
  return f32x4.mul(vector, f32x4.splat(factor));
}

export function clampTo(vector: v128, top: v128): v128 {
  return f32x4.pmin(f32x4.pmax(f32x4.splat(0), vector), top);
}

export function total(vector: v128): f32 {
  const pairs = f32x4.add(vector, v128.shuffle<f32>(vector, vector, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** The total of each vector, in the lanes of one. */
export function totals(a: v128, b: v128, c: v128, d: v128): v128 {
  const first = f32x4.add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  const second = f32x4.add(v128.shuffle<f32>(c, d, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 2, 6, 3, 7));
  return f32x4.add(
    v128.shuffle<f32>(first, second, 0, 1, 4, 5),
    v128.shuffle<f32>(first, second, 2, 3, 6, 7),
  );
}

/** The sum of four vectors, each weighted by its lane of `weights`. */
export function combine(a: v128, b: v128, c: v128, d: v128, weights: v128): v128 {
  let sum = f32x4.mul(a, v128.shuffle<f32>(weights, weights, 0, 0, 0, 0));
  sum = f32x4.add(sum, f32x4.mul(b, v128.shuffle<f32>(weights, weights, 1, 1, 1, 1)));
  sum = f32x4.add(sum, f32x4.mul(c, v128.shuffle<f32>(weights, weights, 2, 2, 2, 2)));
  return f32x4.add(sum, f32x4.mul(d, v128.shuffle<f32>(weights, weights, 3, 3, 3, 3)));
}
