import { add, splat, most, mul, sub } from '../simd/float4';

function lookUp(table: usize, bytes: usize): v128 {
  const first = v128.load32_zero(table + ((<usize>load<u8>(bytes)) << 2));
  const second = v128.load32_lane(table + ((<usize>load<u8>(bytes, 4)) << 2), first, 1);
  const third = v128.load32_lane(table + ((<usize>load<u8>(bytes, 8)) << 2), second, 2);
  return v128.load32_lane(table + ((<usize>load<u8>(bytes, 12)) << 2), third, 3);
}

function alphaOf(bytes: usize): v128 {
  return f32x4.div(f32x4.convert_i32x4_s(i32x4.shr_u(v128.load(bytes), 24)), splat(255));
}

/** Splits 8-bit RGBA, which `alpha` holds at first, into planes. `table` has the float for each value of a color. */
export function decodeRgba(
  red: usize,
  green: usize,
  blue: usize,
  alpha: usize,
  table: usize,
  count: usize,
): void {
  for (let i: usize = 0; i < count << 2; i += 16) {
    v128.store(red + i, inline.always(lookUp(table, alpha + i)));
    v128.store(green + i, inline.always(lookUp(table, alpha + i + 1)));
    v128.store(blue + i, inline.always(lookUp(table, alpha + i + 2)));
    v128.store(alpha + i, inline.always(alphaOf(alpha + i)));
  }
}

/**
 * `decodeRgba`, `multiply`, `over` and `mix` in one pass, with their rounding. `alpha` holds the bytes at first. The
 * backdrop's alpha and the weight are 1 where their address is 0.
 */
export function overRgba(
  red: usize,
  green: usize,
  blue: usize,
  alpha: usize,
  table: usize,
  redBelow: usize,
  greenBelow: usize,
  blueBelow: usize,
  alphaBelow: usize,
  weight: usize,
  count: usize,
): void {
  const one = splat(1);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const bytes = alpha + i;
    let share = inline.always(alphaOf(bytes));
    if (weight) share = mul(share, v128.load(weight + i));
    let union = one;
    if (alphaBelow) {
      union = add(share, mul(v128.load(alphaBelow + i), sub(one, share)));
      share = f32x4.div(share, most(union, splat(1e-20)));
    }
    v128.store(red + i, inline.always(cover(redBelow + i, table, bytes, share)));
    v128.store(green + i, inline.always(cover(greenBelow + i, table, bytes + 1, share)));
    v128.store(blue + i, inline.always(cover(blueBelow + i, table, bytes + 2, share)));
    v128.store(bytes, union);
  }
}

function cover(below: usize, table: usize, bytes: usize, share: v128): v128 {
  const kept = v128.andnot(v128.load(below), f32x4.eq(share, splat(1)));
  return add(mul(kept, sub(splat(1), share)), mul(inline.always(lookUp(table, bytes)), share));
}
