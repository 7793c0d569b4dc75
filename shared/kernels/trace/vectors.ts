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
