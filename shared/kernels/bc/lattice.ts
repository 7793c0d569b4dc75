// The endpoints that a format can store: some bits for each channel, widened to 8 by repeating the highest.
import { clampTo } from '../simd/float4';

export const NO_PARITY = -1;

let topCode = f32x4(0, 0, 0, 0);
let codesPerValue = f32x4(0, 0, 0, 0);
let widening = f32x4(0, 0, 0, 0);

/** The bits count BC7's parity bit, which all channels of an endpoint share as their lowest. */
export function setLattice(red: i32, green: i32, blue: i32, alpha: i32): void {
  const codes = f32x4.convert_i32x4_s(i32x4(1 << red, 1 << green, 1 << blue, 1 << alpha));
  const step = f32x4.div(f32x4.splat(256), codes);
  topCode = f32x4.sub(codes, f32x4.splat(1));
  codesPerValue = f32x4.div(topCode, f32x4.splat(255));
  widening = f32x4.add(step, f32x4.div(step, codes));
}

export function valueOf(code: v128): v128 {
  return f32x4.floor(f32x4.mul(code, widening));
}

/** The code nearest to a value that is first moved by `nudge` steps of the lattice. */
export function codeOf(value: v128, nudge: f32, parity: i32): v128 {
  const code = f32x4.mul(value, codesPerValue);
  if (parity === NO_PARITY) {
    return inline.always(clampTo(f32x4.nearest(f32x4.add(code, f32x4.splat(nudge))), topCode));
  }
  const odd = f32x4.splat(<f32>parity);
  const pairs = f32x4.nearest(
    f32x4.add(f32x4.mul(f32x4.sub(code, odd), f32x4.splat(0.5)), f32x4.splat(nudge)),
  );
  return f32x4.add(inline.always(clampTo(f32x4.add(pairs, pairs), f32x4.sub(topCode, f32x4.splat(1)))), odd);
}
