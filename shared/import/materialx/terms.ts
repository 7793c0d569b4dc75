// What a MaterialX node computes, in Veneer's own nodes. Constants are folded, and a term remembers if it is only a
// scaled image or moved UVs, since such a term can become a plain layer.
import type { GroupControl } from '../../layers/stack/group-control';
import type { MathOperation } from '../../layers/stack/node-graph/math-nodes';
import { clamp } from '../../math/scalar';
import { IDENTITY_UV_TRANSFORM, type UvTransform } from '../../mesh/uv-transform';

/** One output of one node. It has one component or three, and one stands for three equal ones. */
export interface Term {
  type: string;
  parameters?: Record<string, unknown>;
  inputs?: Record<string, Term>;
  output?: string;
  /** The controls that drive its parameters. */
  controls?: Record<string, GroupControl>;
  isScalar: boolean;
  /** That of the MaterialX node. */
  name?: string;
  /** Where it is the same everywhere: its value, with any controls at their defaults. */
  value?: number[];
  /** It is `gain` times `base`, plus `bias`. */
  linear?: Linear;
  /** It is the mesh's UVs, transformed. */
  uv?: UvTerm;
  /** Of coordinates or an image: the UV set that it reads. */
  uvSet?: 0 | 1;
  /** It is 1 where `of` reaches the threshold, and else 0. */
  step?: { of: Term; threshold: number };
}

interface Linear {
  base: Term;
  gain: number[];
  bias: number[];
}

interface UvTerm {
  transform: UvTransform;
  uvSet: 0 | 1;
  /** A control that the transform's scale is in proportion to. */
  scaledBy?: GroupControl;
  /** Other controls change it, so the transform holds only at their defaults. */
  isLoose?: boolean;
}

type Operand = Term | number;

const LARGEST = 1e9;

export function constant(given: readonly number[]): Term {
  const numbers = given.map((each) => (Number.isFinite(each) ? clamp(each, -LARGEST, LARGEST) + 0 : 0));
  const isScalar = numbers.every((each) => each === numbers[0]);
  const value = isScalar ? [numbers[0]] : [0, 1, 2].map((at) => numbers[at] ?? 0);
  return { type: 'constant', isScalar, value };
}

const termOf = (operand: Operand): Term => (typeof operand === 'number' ? constant([operand]) : operand);

/** Its value, unless a control or the place changes that. */
export function fixedValue({ type, value }: Term): number[] | undefined {
  return type === 'constant' ? value : undefined;
}

export function isExactly(term: Term, number: number): boolean {
  return term.isScalar && fixedValue(term)?.[0] === number;
}

export function triple(numbers: readonly number[]): [number, number, number] {
  return [numbers[0], numbers[1] ?? numbers[0], numbers[2] ?? numbers[0]];
}

function eachOf(
  a: readonly number[],
  b: readonly number[],
  combine: (a: number, b: number) => number,
): number[] {
  return triple(a).map((each, at) => combine(each, triple(b)[at]));
}

const FOLDS: Record<MathOperation, (a: number, b: number) => number> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  modulo: (a, b) => a - b * Math.floor(a / b),
  greater: (a, b) => Number(a > b),
  less: (a, b) => Number(a < b),
  equal: (a, b) => Number(a === b),
  fract: (a) => a - Math.floor(a),
  power: Math.pow,
  ...{ min: Math.min, max: Math.max, atan2: Math.atan2, abs: Math.abs, sign: Math.sign },
  ...{ floor: Math.floor, ceil: Math.ceil, round: Math.round, sqrt: Math.sqrt, exp: Math.exp, log: Math.log },
  ...{ sin: Math.sin, cos: Math.cos, tan: Math.tan, asin: Math.asin, acos: Math.acos },
};

/** The operand on the right that changes nothing. */
const NEUTRAL: Partial<Record<MathOperation, number>> = {
  add: 0,
  subtract: 0,
  multiply: 1,
  divide: 1,
  power: 1,
};

export function linearOf(term: Term): Linear {
  return term.linear ?? { base: term, gain: [1], bias: [0] };
}

/** An operation with a known operand, as a gain and a bias on the other. */
function asLinear(operation: MathOperation, known: number[], isKnownFirst: boolean): number[][] | undefined {
  if (operation === 'add') return [[1], known];
  if (operation === 'multiply') return [known, [0]];
  if (operation === 'subtract') return isKnownFirst ? [[-1], known] : [[1], known.map((each) => -each)];
  const divides = operation === 'divide' && !isKnownFirst;
  return divides ? [known.map((each) => (each === 0 ? 0 : 1 / each)), [0]] : undefined;
}

function movedUv(
  { transform, uvSet, scaledBy, isLoose }: UvTerm,
  by: Term,
  [gain, bias]: number[][],
  multiplies: boolean,
): UvTerm {
  const [[x, y], [right, up]] = [triple(gain), triple(bias)];
  const [a, b, c, d, e, f] = transform;
  const moved: UvTransform = [a * x, b * y, c * x, d * y, e * x + right, f * y + up];
  if (fixedValue(by)) return { transform: moved, uvSet, scaledBy, isLoose };
  const control = by.controls?.value;
  const isBound = control && multiplies && !scaledBy && e === 0 && f === 0 && x * y !== 0;
  return { transform: moved, uvSet, scaledBy: isBound ? control : undefined, isLoose: isLoose || !isBound };
}

export function math(operation: MathOperation, first: Operand, second: Operand = 0): Term {
  const [a, b] = [termOf(first), termOf(second)];
  const value = a.value && b.value && constant(eachOf(a.value, b.value, FOLDS[operation]));
  if (value && fixedValue(a) && fixedValue(b)) return value;
  const commutes = operation === 'add' || operation === 'multiply';
  if (isExactly(b, NEUTRAL[operation] ?? NaN)) return a;
  if (commutes && isExactly(a, NEUTRAL[operation] ?? NaN)) return b;
  if (operation === 'multiply' && (isExactly(a, 0) || isExactly(b, 0))) return constant([0]);
  const isScalar = a.isScalar && b.isScalar;
  const term: Term = {
    type: 'math',
    parameters: { operation },
    inputs: { a, b },
    isScalar,
    value: value?.value,
  };

  const [known, other] = b.value ? [b, a] : [a, b];
  const step = known.value && !other.value && asLinear(operation, known.value, known === a);
  if (step && other.uv) term.uv = movedUv(other.uv, known, step, operation === 'multiply');
  if (step && fixedValue(known)) {
    const { base, gain, bias } = linearOf(other);
    const scaled = (numbers: number[]): number[] => eachOf(numbers, step[0], FOLDS.multiply);
    term.linear = { base, gain: scaled(gain), bias: eachOf(scaled(bias), step[1], FOLDS.add) };
  }
  return term;
}

export const add = (a: Operand, b: Operand): Term => math('add', a, b);
export const subtract = (a: Operand, b: Operand): Term => math('subtract', a, b);
export const multiply = (a: Operand, b: Operand): Term => math('multiply', a, b);
export const divide = (a: Operand, b: Operand): Term => math('divide', a, b);

export function clamped(value: Operand, low: Operand = 0, high: Operand = 1): Term {
  return math('min', math('max', value, low), high);
}

export function mix(first: Operand, second: Operand, amount: Term): Term {
  const [a, b] = [termOf(first), termOf(second)];
  if (a === b || isExactly(amount, 0)) return a;
  if (isExactly(amount, 1)) return b;
  // With two of the three known, this is a gain and a bias on the third.
  const knownCount = [a, b, amount].filter(fixedValue).length;
  if (knownCount > 1 && fixedValue(amount)) return add(multiply(a, subtract(1, amount)), multiply(b, amount));
  if (knownCount > 1 || !amount.isScalar) return add(a, multiply(subtract(b, a), amount));
  return { type: 'mix', inputs: { a, b, mask: amount }, isScalar: a.isScalar && b.isScalar };
}

export function component(term: Term, at: number): Term {
  if (term.isScalar) return term;
  const [fixed, { base, gain, bias }] = [fixedValue(term), linearOf(term)];
  if (fixed) return constant([fixed[at]]);
  if (base !== term) return add(multiply(component(base, at), triple(gain)[at]), triple(bias)[at]);
  if (term.type === 'combine' && !term.parameters) return (term.inputs as Record<string, Term>)['xyz'[at]];
  if (term.type === 'image')
    return {
      ...term,
      isScalar: true,
      parameters: { ...term.parameters, as: 'scalar', component: 'rgb'[at] },
    };
  const value = term.value && [triple(term.value)[at]];
  return { type: 'split', inputs: { value: term }, output: 'xyz'[at], isScalar: true, value };
}

export function combine(...operands: [Operand, Operand, Operand]): Term {
  const [x, y, z] = operands.map(termOf);
  if (x === y && y === z) return x;
  const value = x.value && y.value && z.value && [x.value[0], y.value[0], z.value[0]];
  if (value && [x, y, z].every(fixedValue)) return constant(value);
  return { type: 'combine', inputs: { x, y, z }, isScalar: false, value };
}

export function dot(a: Term, b: Term): Term {
  if (!a.value || !b.value)
    return { type: 'vector-math', parameters: { operation: 'dot' }, inputs: { a, b }, isScalar: true };
  return [0, 1, 2].map((at) => component(multiply(a, b), at)).reduce(add);
}

export function normalized(a: Term): Term {
  if (a.value) return divide(a, math('sqrt', dot(a, a)));
  return { type: 'vector-math', parameters: { operation: 'normalize' }, inputs: { a }, isScalar: false };
}

export function meshUv(uvSet: 0 | 1 = 0): Term {
  const uv = { transform: [...IDENTITY_UV_TRANSFORM] as UvTransform, uvSet };
  return { type: 'coordinates', parameters: { repeat: false }, output: 'uv', isScalar: false, uv, uvSet };
}

/** As MaterialX's `rotate2d`, which turns a point clockwise. */
export function rotated(point: Term, degrees: Term): Term {
  if (isExactly(degrees, 0)) return point;
  const angle = multiply(degrees, Math.PI / 180);
  const [sine, cosine, x, y] = [
    math('sin', angle),
    math('cos', angle),
    component(point, 0),
    component(point, 1),
  ];
  const turned = combine(
    add(multiply(cosine, x), multiply(sine, y)),
    subtract(multiply(cosine, y), multiply(sine, x)),
    0,
  );
  if (!point.uv || !sine.value || !cosine.value) return turned;
  const [[s], [k], [a, b, c, d, e, f]] = [sine.value, cosine.value, point.uv.transform];
  const transform = [
    [a, b],
    [c, d],
    [e, f],
  ].flatMap(([u, v]) => [k * u + s * v, k * v - s * u]) as UvTransform;
  const isLoose = point.uv.isLoose || point.uv.scaledBy !== undefined || !fixedValue(degrees);
  return { ...turned, uv: { transform, uvSet: point.uv.uvSet, isLoose } };
}
