import { add, splat, least, lerp, most, mul, sub } from '../simd/float4';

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

/** Adds a change of color that begins at `from` and is complete at `to`. `ease` is 1 for a smooth step, else 0. */
export function addRampSpan(
  red: usize,
  green: usize,
  blue: usize,
  input: usize,
  from: f32,
  to: f32,
  ease: f32,
  moreRed: f32,
  moreGreen: f32,
  moreBlue: f32,
  count: usize,
): void {
  const gain = splat(1 / max<f32>(to - from, 1e-20));
  const one = splat(1);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const t = least(most(splat(0), add(mul(sub(v128.load(input + i), splat(to)), gain), one)), one);
    const share = lerp(t, mul(mul(t, t), sub(splat(3), add(t, t))), splat(ease));
    v128.store(red + i, add(v128.load(red + i), mul(share, splat(moreRed))));
    v128.store(green + i, add(v128.load(green + i), mul(share, splat(moreGreen))));
    v128.store(blue + i, add(v128.load(blue + i), mul(share, splat(moreBlue))));
  }
}
