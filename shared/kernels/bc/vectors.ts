// Arithmetic on four floats.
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
