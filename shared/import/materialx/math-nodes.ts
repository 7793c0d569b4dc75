// The standard library's nodes of arithmetic, color and logic, as the MaterialX specification defines them.
import type { MathOperation } from '../../layers/stack/node-graph/math-nodes';
import { widthOf, type NodeReader, type Reading, type Translations } from './node-reader';
import {
  add,
  clamped,
  combine,
  component,
  constant,
  divide,
  dot,
  fixedValue,
  isExactly,
  math,
  mix,
  multiply,
  normalized,
  rotated,
  subtract,
  type Term,
} from './terms';

type Part = Reading['part'];

/** The default of `lumacoeffs`, which is that of ACEScg. */
const LUMA = [0.2722287, 0.6740818, 0.0536895];

/** Picks components by letters such as `bgr` or `xx01`. */
export function swizzled(channels: string, part: Part, read: (part: Part) => Term): Term {
  const pick = (letter: string | undefined): Term => {
    const at = 'rgbaxyzw'.indexOf(letter ?? '0');
    if (at < 0) return constant([Number(letter === '1')]);
    return at % 4 === 3 ? read('alpha') : component(read('main'), at % 4);
  };
  if (channels.length === 1) return pick(channels);
  if (part === 'alpha') return pick(channels[3] ?? '1');
  if (/^(rgb|xyz|rg$|xy$)/.test(channels)) return read('main');
  if (channels[0] === channels[1] && channels[1] === (channels[2] ?? channels[1])) return pick(channels[0]);
  return combine(pick(channels[0]), pick(channels[1]), pick(channels[2]));
}

function picked(node: NodeReader, channels: string): Term {
  return swizzled(channels, node.part, (part) => node.input('in', 0, { part }));
}

/** An input as three components, of which the third is 0 for a `vector2`. */
function vectorInput(node: NodeReader, name: string): Term {
  const width = widthOf(node.typeOf(name));
  if (width === 4) node.lacks(`${node.element.category} of four components ("${node.element.name}")`);
  return multiply(node.input(name, 0, { part: 'main' }), width === 2 ? constant([1, 1, 0]) : 1);
}

const lengthOf = (vector: Term): Term => math('sqrt', dot(vector, vector));
const oneMinus = (term: Term): Term => subtract(1, term);
const isAtLeast = (a: Term | number, b: Term | number): Term => oneMinus(math('less', a, b));

function signedPower(base: Term, exponent: Term): Term {
  return isExactly(exponent, 1)
    ? base
    : multiply(math('sign', base), math('power', math('abs', base), exponent));
}

function hsvOf(color: Term): Term {
  const [x, y, z] = ['x', 'y', 'z'].map((output): Term => ({
    ...{ type: 'split', output, isScalar: true },
    parameters: { space: 'hsv' },
    inputs: { value: color },
  }));
  return combine(x, y, z);
}

function rgbOf(hsv: Term): Term {
  const [x, y, z] = [0, 1, 2].map((at) => component(hsv, at));
  return { type: 'combine', parameters: { space: 'hsv' }, inputs: { x, y, z }, isScalar: false };
}

function saturated(color: Term, amount: Term, coefficients: Term): Term {
  return mix(dot(color, coefficients), color, amount);
}

function contrasted(value: Term, amount: Term, pivot: Term): Term {
  return isExactly(amount, 1) ? value : add(multiply(subtract(value, pivot), amount), pivot);
}

function remapped({ input }: NodeReader, curve = (share: Term): Term => share): Term {
  const [low, from] = [input('inlow'), input('outlow')];
  const share = divide(subtract(input('in'), low), subtract(input('inhigh', 1), low));
  return add(from, multiply(curve(share), subtract(input('outhigh', 1), from)));
}

const unary =
  (operation: MathOperation, fallback = 0) =>
  (node: NodeReader): Term =>
    math(operation, node.input('in', fallback));

const binary =
  (operation: MathOperation, fallback = 0) =>
  (node: NodeReader): Term =>
    math(operation, node.input('in1'), node.input('in2', fallback));

/** Alpha passes through. */
const ofColor =
  (translate: (color: Term, node: NodeReader) => Term) =>
  (node: NodeReader): Term =>
    node.part === 'alpha' ? node.input('in') : translate(node.input('in'), node);

const blending =
  (blend: (fg: Term, bg: Term) => Term) =>
  ({ input }: NodeReader): Term =>
    mix(input('bg'), blend(input('fg'), input('bg')), input('mix', 1));

const choosing =
  (test: (a: Term, b: Term) => Term, fallbacks: number[]) =>
  (node: NodeReader): Term => {
    const [a, b] = ['value1', 'value2'].map((name, at) => node.input(name, fallbacks[at], { part: 'main' }));
    const holds = test(a, b);
    if (node.type === 'boolean') return holds;
    if (fixedValue(holds)) return node.input(isExactly(holds, 1) ? 'in1' : 'in2');
    const [yes, no, threshold] = [node.input('in1'), node.input('in2'), fixedValue(b)?.[0]];
    const isStep = node.element.category !== 'ifequal' && isExactly(yes, 1) && isExactly(no, 0);
    return {
      ...mix(no, yes, holds),
      step: isStep && threshold !== undefined ? { of: a, threshold } : undefined,
    };
  };

/** The inputs' components, one after another. */
function combined(node: NodeReader): Term {
  const names = ['in1', 'in2', 'in3', 'in4'].slice(0, Number(node.element.category.slice(-1)));
  if (node.part === 'main' && widthOf(node.typeOf('in1')) === 3) return node.input('in1');
  const parts = names.flatMap((name) =>
    Array.from(
      { length: widthOf(node.typeOf(name)) },
      (_, at) => () => component(node.input(name, 0, { part: 'main' }), at % 3),
    ),
  );
  if (node.part === 'alpha') return parts.at(3)?.() ?? constant([1]);
  const [x, y] = [parts[0](), parts[1]()];
  return combine(x, y, parts.at(2)?.() ?? (x === y ? x : 0));
}

function converted(node: NodeReader): Term {
  const [from, to] = [widthOf(node.typeOf('in')), widthOf(node.type)];
  if (from === 1) return node.input('in');
  if (node.part === 'alpha') return from === 4 ? node.input('in') : constant([1]);
  if (to === 1) return component(node.input('in'), 0);
  return from === 2 && to > 2 ? vectorInput(node, 'in') : node.input('in');
}

const separated = (node: NodeReader): Term => picked(node, node.output.slice(-1));

export const MATH_NODES: Translations = {
  constant: ({ input }) => input('value'),
  dot: ({ input }) => input('in'),
  add: binary('add'),
  subtract: binary('subtract'),
  multiply: binary('multiply', 1),
  divide: binary('divide', 1),
  modulo: binary('modulo', 1),
  power: binary('power', 1),
  min: binary('min'),
  max: binary('max'),
  safepower: ({ input }) => signedPower(input('in1'), input('in2', 1)),
  atan2: ({ input }) => math('atan2', input('iny', input('in1')), input('inx', input('in2', 1))),
  absval: unary('abs'),
  ln: unary('log', 1),
  ...Object.fromEntries(
    (
      ['sign', 'floor', 'ceil', 'round', 'fract', 'sqrt', 'exp', 'sin', 'cos', 'tan', 'asin', 'acos'] as const
    ).map((name) => [name, unary(name)]),
  ),
  invert: ({ input }) => subtract(input('amount', 1), input('in')),
  clamp: ({ input }) => clamped(input('in'), input('low'), input('high', 1)),
  mix: ({ input }) => mix(input('bg'), input('fg'), input('mix')),
  remap: (node) => remapped(node),
  range(node) {
    const value = remapped(node, (share) => signedPower(share, divide(1, node.input('gamma', 1))));
    return mix(value, clamped(value, node.input('outlow'), node.input('outhigh', 1)), node.input('doclamp'));
  },
  smoothstep({ input }) {
    const [value, low, high] = [input('in'), input('low'), input('high', 1)];
    if (isExactly(subtract(high, low), 0)) return isAtLeast(value, high);
    const share = clamped(divide(subtract(value, low), subtract(high, low)));
    return multiply(multiply(share, share), subtract(3, multiply(share, 2)));
  },
  contrast: ({ input }) => contrasted(input('in'), input('amount', 1), input('pivot', 0.5)),

  dotproduct: (node) => dot(vectorInput(node, 'in1'), vectorInput(node, 'in2')),
  magnitude: (node) => lengthOf(vectorInput(node, 'in')),
  distance: (node) => lengthOf(subtract(vectorInput(node, 'in1'), vectorInput(node, 'in2'))),
  normalize(node) {
    const vector = vectorInput(node, 'in');
    // The shader's normal is normalized in any case, and a normal map stays a plain one this way.
    return node.isTangent && vector.linear?.base.type === 'image' ? vector : normalized(vector);
  },
  crossproduct: ({ input }) => ({
    ...{ type: 'vector-math', isScalar: false },
    parameters: { operation: 'cross' },
    inputs: { a: input('in1'), b: input('in2') },
  }),
  rotate2d: ({ input }) => rotated(input('in'), input('amount')),

  luminance: ofColor((color, { input }) => dot(color, input('lumacoeffs', LUMA))),
  saturate: ofColor((color, { input }) => saturated(color, input('amount', 1), input('lumacoeffs', LUMA))),
  rgbtohsv: ofColor(hsvOf),
  hsvtorgb: ofColor(rgbOf),
  hsvadjust: ofColor((color, { input }) => {
    const [hue, saturation, value] = [0, 1, 2].map((at) => component(input('amount', [0, 1, 1]), at));
    if (isExactly(hue, 0) && isExactly(saturation, 1)) return multiply(color, value);
    return rgbOf(multiply(add(hsvOf(color), combine(hue, 0, 0)), combine(1, saturation, value)));
  }),
  colorcorrect: ofColor((color, { input }) => {
    const turned = isExactly(input('hue'), 0) ? color : rgbOf(add(hsvOf(color), combine(input('hue'), 0, 0)));
    const curved = signedPower(
      saturated(turned, input('saturation', 1), constant(LUMA)),
      divide(1, input('gamma', 1)),
    );
    const lifted = multiply(add(multiply(curved, oneMinus(input('lift'))), input('lift')), input('gain', 1));
    return multiply(
      contrasted(lifted, input('contrast', 1), input('contrastpivot', 0.5)),
      math('power', 2, input('exposure')),
    );
  }),
  premult: ofColor((color, { input }) => multiply(color, input('in', 1, { part: 'alpha' }))),
  unpremult: ofColor((color, { input }) => divide(color, input('in', 1, { part: 'alpha' }))),

  plus: blending((fg, bg) => add(bg, fg)),
  minus: blending((fg, bg) => subtract(bg, fg)),
  difference: blending((fg, bg) => math('abs', subtract(bg, fg))),
  screen: blending((fg, bg) => oneMinus(multiply(oneMinus(fg), oneMinus(bg)))),
  dodge: blending((fg, bg) => divide(bg, oneMinus(fg))),
  burn: (node) =>
    multiply(
      blending((fg, bg) => oneMinus(divide(oneMinus(bg), fg)))(node),
      oneMinus(math('equal', node.input('fg'), 0)),
    ),
  overlay: blending((fg, bg) =>
    mix(
      multiply(multiply(fg, bg), 2),
      oneMinus(multiply(multiply(oneMinus(fg), oneMinus(bg)), 2)),
      isAtLeast(bg, 0.5),
    ),
  ),
  inside: ({ input }) => multiply(input('in'), input('mask', 1)),
  outside: ({ input }) => multiply(input('in'), oneMinus(input('mask'))),

  ifgreater: choosing((a, b) => math('greater', a, b), [1, 0]),
  ifgreatereq: choosing(isAtLeast, [1, 0]),
  ifequal: choosing((a, b) => math('equal', a, b), [1, 0]),
  and: binary('multiply'),
  or: binary('max'),
  not: ({ input }) => oneMinus(input('in')),
  switch({ input, has }) {
    const which = input('which', 0, { part: 'main' });
    const names = Array.from({ length: 10 }, (_, index) => `in${index + 1}`);
    const chosen = fixedValue(which)?.[0];
    if (chosen !== undefined) return input(`in${Math.max(Math.floor(chosen), 0) + 1}`);
    return names
      .slice(0, names.findLastIndex(has) + 2)
      .map((name) => input(name))
      .reduce((below, next, index) => mix(below, next, isAtLeast(which, index)));
  },

  convert: converted,
  extract(node) {
    const index = node.input('index');
    if (!fixedValue(index)) node.lacks(`an index that varies ("${node.element.name}")`);
    return picked(node, 'rgba'[index.value?.[0] ?? 0] ?? '0');
  },
  swizzle: (node) => picked(node, node.text('channels') || 'r'),
  separate2: separated,
  separate3: separated,
  separate4: separated,
  combine2: combined,
  combine3: combined,
  combine4: combined,
};
