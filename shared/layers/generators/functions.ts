// Functions of fields that take more than a few instructions. The series are good to a few units in the last place.
import { apply, integer, type Expression } from './expression';
import {
  abs,
  add,
  below,
  clamp,
  div,
  floor,
  fract,
  linear,
  max,
  min,
  mul,
  select,
  square,
  sub,
} from './field';
import type { Field } from './field';

/** The largest float below 1. */
export const NEARLY_ONE = 1 - 2 ** -24;

const toInteger = (whole: Field): Expression => apply('i32x4.trunc_sat_f32x4_s', [whole]);
const toFloat = (bits: Field): Expression => apply('f32x4.convert_i32x4_s', [bits]);

/** Lowest power first. */
function polynomial(x: Field, coefficients: number[]): Field {
  return coefficients.reduceRight<Field>((sum, coefficient) => linear(sum, x, coefficient), 0);
}

function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

function series(terms: number, coefficient: (index: number) => number): number[] {
  return Array.from({ length: terms }, (_, index) => coefficient(index));
}

/** `random` of math/random.ts, for whole numbers. */
export function random(seed: number, a: Field, b: Field = 0): Field {
  const times = (bits: Field, factor: number): Expression => apply('i32x4.mul', [bits, integer(factor)]);
  const keyOf = (whole: Field, factor: number): Expression =>
    typeof whole === 'number'
      ? integer(Math.imul(whole + 1, factor))
      : times(apply('i32x4.add', [toInteger(whole), integer(1)]), factor);
  const folded = (bits: Field, shift: number): Expression =>
    apply('v128.xor', [bits, apply('i32x4.shr_u', [bits], shift)]);
  const keys = apply('v128.xor', [keyOf(seed, 0x9e3779b1), keyOf(a, 0x85ebca6b)]);
  const key = apply('v128.xor', [keys, keyOf(b, 0xc2b2ae35)]);
  const hash = times(folded(times(folded(key, 16), 0x7feb352d), 15), 0x2c1b3c6d);
  return mul(toFloat(apply('i32x4.shr_u', [hash], 8)), 2 ** -24);
}

/**
 * Cuts each unit into a whole number of cells: which one a place lies in, and from 0 to 1 where in it. The product is
 * taken in two exact parts (Dekker 1971), so that rounding moves no texel into the next cell.
 */
export function cellOf(place: Field, cells: number): { cell: Field; within: Field } {
  const share = min(fract(place), NEARLY_ONE);
  const leading = apply('v128.and', [share, integer(-1 << 12)]);
  const cell = floor(mul(share, cells));
  const within = add(sub(mul(leading, cells), cell), mul(sub(share, leading), cells));
  const excess = select(below(within, 0), 1, 0);
  return { cell: sub(cell, excess), within: add(within, excess) };
}

/** The greatest power of two that is not above a positive value. */
export function powerOfTwoBelow(value: Field): Field {
  return apply('v128.and', [value, integer(0x7f800000)]);
}

function log2(value: Field): Field {
  // The mantissa is taken between the roots of a half and of 2, where the series of the inverse tanh is short.
  const exponent = apply('i32x4.shr_s', [apply('i32x4.sub', [value, Math.SQRT1_2])], 23);
  const mantissa = apply('i32x4.sub', [value, apply('i32x4.shl', [exponent], 23)]);
  const ratio = div(sub(mantissa, 1), add(mantissa, 1));
  const terms = series(5, (n) => 2 / Math.LN2 / (2 * n + 1));
  return add(toFloat(exponent), mul(ratio, polynomial(square(ratio), terms)));
}

function exp2(value: Field): Field {
  const limited = clamp(value, -126, 127);
  const whole = floor(add(limited, 0.5));
  const terms = series(8, (n) => Math.LN2 ** n / factorial(n));
  return mul(polynomial(sub(limited, whole), terms), apply('i32x4.shl', [toInteger(add(whole, 127))], 23));
}

/** 0 for a base that is not positive. */
export function power(base: Field, exponent: Field): Field {
  return select(below(0, base), exponent === 1 ? base : exp2(mul(exponent, log2(base))), 0);
}

/** Of an angle in radians. */
export function sine(angle: Field): Field {
  const turns = sub(abs(sub(fract(linear(angle, 0.5 / Math.PI, -0.25)), 0.5)), 0.25);
  const terms = series(7, (n) => ((-1) ** n * (2 * Math.PI) ** (2 * n + 1)) / factorial(2 * n + 1));
  return mul(turns, polynomial(square(turns), terms));
}

/** In radians, from -pi to pi. */
export function atan2(y: Field, x: Field): Field {
  const slope = div(min(abs(x), abs(y)), max(1e-30, abs(x), abs(y)));
  // Past a sixteenth of a turn, the angle is measured from the diagonal.
  const isSteep = below(Math.tan(Math.PI / 8), slope);
  const rest = select(isSteep, div(sub(slope, 1), add(slope, 1)), slope);
  const terms = series(9, (n) => (-1) ** n / (2 * n + 1));
  const inOctant = add(select(isSteep, Math.PI / 4, 0), mul(rest, polynomial(square(rest), terms)));
  const inQuadrant = select(below(abs(x), abs(y)), sub(Math.PI / 2, inOctant), inOctant);
  const inHalf = select(below(x, 0), sub(Math.PI, inQuadrant), inQuadrant);
  return apply('v128.xor', [inHalf, apply('v128.and', [y, integer(1 << 31)])]);
}

// IEC 61966-2-1.
export function linearFromSrgb(tone: Field): Field {
  return select(below(0.04045, tone), power(div(add(tone, 0.055), 1.055), 2.4), div(tone, 12.92));
}

export function srgbFromLinear(value: Field): Field {
  return select(
    below(0.0031308, value),
    mul(1.055, sub(power(value, 1 / 2.4), 0.055 / 1.055)),
    mul(value, 12.92),
  );
}
