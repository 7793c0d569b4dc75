// Arithmetic on fields, named as in GLSL. Numbers are folded at once, and rounded as the compiled loop would round them.
import { apply, type Expression, type Field, type Instruction } from './expression';

export type { Field };

/** Texture coordinates, and a point or a direction in space. */
export type Flat = readonly [u: Field, v: Field];
export type Solid = readonly [x: Field, y: Field, z: Field];

/** True or false at each texel. */
type Condition = boolean | Expression;

const { fround } = Math;

function unary(kind: Instruction, fold: (a: number) => number): (a: Field) => Field {
  return (a) => (typeof a === 'number' ? fround(fold(fround(a))) : apply(kind, [a]));
}

function binary(kind: Instruction, a: Field, b: Field, fold: (a: number, b: number) => number): Field {
  return typeof a === 'number' && typeof b === 'number'
    ? fround(fold(fround(a), fround(b)))
    : apply(kind, [a, b]);
}

export const abs = unary('f32x4.abs', Math.abs);
export const sqrt = unary('f32x4.sqrt', Math.sqrt);
export const floor = unary('f32x4.floor', Math.floor);

export function add(...terms: Field[]): Field {
  return terms.reduce((a, b) => (a === 0 ? b : b === 0 ? a : binary('f32x4.add', a, b, (x, y) => x + y)));
}

export function sub(a: Field, b: Field): Field {
  return b === 0 ? a : binary('f32x4.sub', a, b, (x, y) => x - y);
}

/** A factor of 0 drops the others, which are then not computed. */
export function mul(...factors: Field[]): Field {
  if (factors.includes(0)) return 0;
  return factors.reduce((a, b) => (a === 1 ? b : b === 1 ? a : binary('f32x4.mul', a, b, (x, y) => x * y)));
}

export function div(a: Field, b: Field): Field {
  return b === 1 ? a : binary('f32x4.div', a, b, (x, y) => x / y);
}

/** Where a later one is NaN, it does not count. */
export function min(...fields: Field[]): Field {
  return fields.reduce((a, b) =>
    b === Infinity ? a : binary('f32x4.pmin', a, b, (x, y) => (y < x ? y : x)),
  );
}

export function max(...fields: Field[]): Field {
  return fields.reduce((a, b) => binary('f32x4.pmax', a, b, (x, y) => (x < y ? y : x)));
}

export function below(a: Field, b: Field): Condition {
  return typeof a === 'number' && typeof b === 'number' ? fround(a) < fround(b) : apply('f32x4.lt', [a, b]);
}

export function equal(a: Field, b: Field): Condition {
  return typeof a === 'number' && typeof b === 'number' ? fround(a) === fround(b) : apply('f32x4.eq', [a, b]);
}

/** What is not selected has no effect, even if it is NaN. */
export function select(condition: Condition, then: Field, otherwise: Field): Field {
  if (typeof condition === 'boolean') return condition ? then : otherwise;
  if (then === otherwise) return then;
  if (otherwise === 0) return apply('v128.and', [then, condition]);
  if (then === 0) return apply('v128.andnot', [otherwise, condition]);
  return apply('v128.bitselect', [then, otherwise, condition]);
}

/** NaN becomes `low`. */
export function clamp(value: Field, low: Field, high: Field): Field {
  return min(max(low, value), high);
}

export function saturate(value: Field): Field {
  return clamp(value, 0, 1);
}

export function fract(value: Field): Field {
  return sub(value, floor(value));
}

export function square(value: Field): Field {
  return mul(value, value);
}

export function hypot(...sides: Field[]): Field {
  return sqrt(add(...sides.map(square)));
}

export function dot(a: readonly Field[], b: readonly Field[]): Field {
  return add(...a.map((component, axis) => mul(component, b[axis])));
}

/** gain * value + bias. */
export function linear(value: Field, gain: Field, bias: Field): Field {
  return add(mul(value, gain), bias);
}

export function mix(from: Field, to: Field, fraction: Field): Field {
  return add(from, mul(sub(to, from), fraction));
}

/** The S-curve of `smoothstep`, for a value from 0 to 1. */
export function eased(t: Field): Field {
  return mul(t, t, sub(3, add(t, t)));
}

export function smoothstep(from: Field, to: Field, value: Field): Field {
  return eased(saturate(div(sub(value, from), sub(to, from))));
}
