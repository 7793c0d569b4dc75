import { all } from './lanes';

function lookUp(table: usize, bytes: usize): v128 {
  const first = v128.load32_zero(table + ((<usize>load<u8>(bytes)) << 2));
  const second = v128.load32_lane(table + ((<usize>load<u8>(bytes, 4)) << 2), first, 1);
  const third = v128.load32_lane(table + ((<usize>load<u8>(bytes, 8)) << 2), second, 2);
  return v128.load32_lane(table + ((<usize>load<u8>(bytes, 12)) << 2), third, 3);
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
    v128.store(alpha + i, f32x4.div(f32x4.convert_i32x4_s(i32x4.shr_u(v128.load(alpha + i), 24)), all(255)));
  }
}
