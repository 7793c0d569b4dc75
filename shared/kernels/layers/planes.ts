import { add, splat, least, most, mul, sub } from '../simd/float4';

/** Exactly `a` where t is 0 and `b` where it is 1, whatever the other holds. */
export function mix(out: usize, a: usize, b: usize, t: usize, count: usize): void {
  const zero = splat(0);
  const one = splat(1);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const share = v128.load(t + i);
    const first = v128.andnot(v128.load(a + i), f32x4.eq(share, one));
    const second = v128.andnot(v128.load(b + i), f32x4.eq(share, zero));
    v128.store(out + i, add(mul(first, sub(one, share)), mul(second, share)));
  }
}

export function multiply(out: usize, a: usize, b: usize, count: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    v128.store(out + i, mul(v128.load(a + i), v128.load(b + i)));
  }
}

export function combine(out: usize, a: usize, ka: f32, b: usize, kb: f32, bias: f32, count: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    const sum = add(mul(v128.load(a + i), splat(ka)), mul(v128.load(b + i), splat(kb)));
    v128.store(out + i, add(sum, splat(bias)));
  }
}

/** NaN becomes `low`. */
export function remap(out: usize, a: usize, gain: f32, bias: f32, low: f32, high: f32, count: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    const value = add(mul(v128.load(a + i), splat(gain)), splat(bias));
    v128.store(out + i, least(most(splat(low), value), splat(high)));
  }
}

export function fill(out: usize, value: f32, count: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) v128.store(out + i, splat(value));
}

/** The coordinates of a block's texels, whose rows are `row` long, in a texture of this size. */
export function texelCenters(
  u: usize,
  v: usize,
  left: f32,
  top: f32,
  row: usize,
  width: f32,
  height: f32,
  count: usize,
): void {
  for (let start: usize = 0, y = top; start < count << 2; start += row << 2, y++) {
    let centers = add(f32x4(0.5, 1.5, 2.5, 3.5), splat(left));
    for (let i = start; i < start + (row << 2); i += 16, centers = add(centers, splat(4))) {
      v128.store(u + i, f32x4.div(centers, splat(width)));
      v128.store(v + i, splat((height - y - 0.5) / height));
    }
  }
}
