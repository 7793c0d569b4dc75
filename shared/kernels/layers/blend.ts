// W3C "Compositing and Blending Level 1", and Photoshop's formulas for the modes that it lacks.
import { add, splat, least, lerp, most, mul, pick, sub } from '../simd/float4';

/** In the order of BLEND_MODES. */
enum Mode {
  Darken = 1,
  Multiply,
  ColorBurn,
  LinearBurn,
  Lighten,
  Screen,
  ColorDodge,
  Add,
  Overlay,
  SoftLight,
  HardLight,
  VividLight,
  LinearLight,
  PinLight,
  HardMix,
  Difference,
  Exclusion,
  Subtract,
  Divide,
  AddSigned,
}

const TINY: f32 = 1e-20;

function screen(b: v128, s: v128): v128 {
  return sub(add(b, s), mul(b, s));
}

function burn(b: v128, s: v128): v128 {
  return sub(splat(1), least(splat(1), f32x4.div(sub(splat(1), b), most(s, splat(TINY)))));
}

function dodge(b: v128, s: v128): v128 {
  return least(splat(1), f32x4.div(b, most(sub(splat(1), s), splat(TINY))));
}

function hardLight(b: v128, s: v128): v128 {
  const twice = add(s, s);
  return pick(f32x4.le(s, splat(0.5)), mul(b, twice), screen(b, sub(twice, splat(1))));
}

function softLight(b: v128, s: v128): v128 {
  const cubic = mul(add(mul(sub(mul(b, splat(16)), splat(12)), b), splat(4)), b);
  const lifted = pick(f32x4.le(b, splat(0.25)), cubic, f32x4.sqrt(b));
  const signed = sub(add(s, s), splat(1));
  return pick(f32x4.le(s, splat(0.5)), lerp(b, mul(b, b), f32x4.neg(signed)), lerp(b, lifted, signed));
}

function blended(mode: Mode, b: v128, s: v128): v128 {
  const one = splat(1);
  const twice = add(s, s);
  switch (mode) {
    case Mode.Darken:
      return least(b, s);
    case Mode.Multiply:
      return mul(b, s);
    case Mode.ColorBurn:
      return burn(b, s);
    case Mode.LinearBurn:
      return sub(add(b, s), one);
    case Mode.Lighten:
      return most(b, s);
    case Mode.Screen:
      return screen(b, s);
    case Mode.ColorDodge:
      return dodge(b, s);
    case Mode.Add:
      return add(b, s);
    case Mode.Overlay:
      return hardLight(s, b);
    case Mode.SoftLight:
      return softLight(b, s);
    case Mode.HardLight:
      return hardLight(b, s);
    case Mode.VividLight:
      return pick(f32x4.le(twice, one), burn(b, twice), dodge(b, sub(twice, one)));
    case Mode.LinearLight:
      return sub(add(b, twice), one);
    case Mode.PinLight:
      return pick(f32x4.le(twice, one), least(b, twice), most(b, sub(twice, one)));
    case Mode.HardMix:
      return v128.and(f32x4.ge(add(b, s), one), one);
    case Mode.Difference:
      return f32x4.abs(sub(b, s));
    case Mode.Exclusion:
      return sub(add(b, s), mul(b, twice));
    case Mode.Subtract:
      return sub(b, s);
    case Mode.Divide:
      return f32x4.div(b, most(s, splat(1e-6)));
    case Mode.AddSigned:
      return add(b, sub(s, splat(0.5)));
    default:
      return s;
  }
}

/** The result is kept between `low` and `high`. */
export function blend(
  out: usize,
  mode: Mode,
  backdrop: usize,
  source: usize,
  low: f32,
  high: f32,
  count: usize,
): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    const value = inline.always(blended(mode, v128.load(backdrop + i), v128.load(source + i)));
    v128.store(out + i, least(most(splat(low), value), splat(high)));
  }
}

/** The alpha of a source over a backdrop, and the source's share of the straight color. */
export function over(alpha: usize, share: usize, backdrop: usize, source: usize, count: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    const top = v128.load(source + i);
    const union = add(top, mul(v128.load(backdrop + i), sub(splat(1), top)));
    v128.store(alpha + i, union);
    v128.store(share + i, f32x4.div(top, most(union, splat(TINY))));
  }
}

/** The same for a fade by `t` from one image to another. */
export function crossfade(alpha: usize, share: usize, from: usize, to: usize, t: usize, count: usize): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    const amount = v128.load(t + i);
    const top = mul(v128.load(to + i), amount);
    const sum = add(top, mul(v128.load(from + i), sub(splat(1), amount)));
    v128.store(alpha + i, sum);
    v128.store(share + i, pick(f32x4.gt(sum, splat(0)), f32x4.div(top, sum), amount));
  }
}
