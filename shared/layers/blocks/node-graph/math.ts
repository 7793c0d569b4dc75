// Arithmetic on values, in which a gray goes with each component of a color. What has no finite result gives 0.
import {
  abs,
  add,
  below,
  clamp,
  div,
  dot,
  eased,
  equal,
  floor,
  fract,
  hypot,
  max,
  min,
  mul,
  saturate,
  select,
  sqrt,
  square,
  sub,
  type Field,
} from '../../generators/field';
import type { ParametersOf } from '../../stack/node-graph/catalog';
import { ANY_NUMBER } from '../../stack/node-graph/controls';
import type { MathOperation } from '../../stack/node-graph/math-nodes';
import { newPlane, type Block, type Value } from '../block';
import { defineOperation, type FormulaOperation } from '../formula';

const LARGEST_FLOAT = 3.4e38;

function finite(value: Field): Field {
  return select(below(abs(value), LARGEST_FLOAT), value, 0);
}

function eachComponent<Part>(
  values: { planes: Part[] }[],
  compute: (parts: Part[]) => Part,
): { planes: Part[] } {
  const length = Math.max(...values.map(({ planes }) => planes.length));
  return {
    planes: Array.from({ length }, (_, index) =>
      compute(values.map(({ planes }) => planes[index] ?? planes[0])),
    ),
  };
}

/** An operation on each component of its inputs. */
function onComponents<Settings>(
  describe: (parts: Field[], settings: Settings) => Field,
): FormulaOperation<Settings> {
  return defineOperation((inputs, settings) =>
    eachComponent(inputs, (parts) => finite(describe(parts, settings))),
  );
}

/** An operation on all the planes of its inputs at once. */
export function onPlanes<Settings>(
  describe: (planes: Field[], settings: Settings) => Field[],
): FormulaOperation<Settings> {
  return defineOperation((inputs, settings) => ({
    planes: describe(
      inputs.flatMap(({ planes }) => planes),
      settings,
    ),
  }));
}

/** What leaves a graph is no larger than a parameter may be, so that nothing after it overflows. */
export const bounded = onComponents(([value], _: undefined) =>
  clamp(finite(value), ANY_NUMBER.min, ANY_NUMBER.max),
);

export const concatenate = onPlanes((planes, _: undefined) => planes);

const FORMULAS = {
  add,
  subtract: sub,
  multiply: mul,
  divide: div,
  min,
  max,
  modulo: (a, b) => select(equal(b, 0), 0, sub(a, mul(b, floor(div(a, b))))),
  greater: (a, b) => select(below(b, a), 1, 0),
  less: (a, b) => select(below(a, b), 1, 0),
  equal: (a, b) => select(equal(a, b), 1, 0),
  abs,
  sign: (a) => select(below(a, 0), -1, select(below(0, a), 1, 0)),
  floor,
  ceil: (a) => sub(0, floor(sub(0, a))),
  round: (a) => floor(add(a, 0.5)),
  fract,
  sqrt,
} satisfies Partial<Record<MathOperation, (a: Field, b: Field) => Field>>;

type Simple = keyof typeof FORMULAS;

export function isSimple(operation: MathOperation): operation is Simple {
  return operation in FORMULAS;
}

export const calculate = onComponents((operands, operation: Simple) =>
  FORMULAS[operation](...(operands as [Field, Field])),
);

/** The other operations, at double precision. */
export function transcendental(
  block: Block,
  operands: Value[],
  operation: Exclude<MathOperation, Simple>,
): Value {
  const compute: (a: number, b: number) => number = operation === 'power' ? Math.pow : Math[operation];
  return eachComponent(operands, ([a, b = a]) => {
    const out = newPlane();
    for (let i = 0; i < block.count; i++) {
      const value = compute(a[i], b[i]);
      out[i] = Math.abs(value) < LARGEST_FLOAT ? value : 0;
    }
    return out;
  });
}

/** Exactly `a` at 0 and `b` at 1, and unclamped beyond. */
function between(a: Field, b: Field, share: Field): Field {
  return add(mul(a, sub(1, share)), mul(b, share));
}

export const interpolate = onComponents(([a, b, share], _: undefined) => between(a, b, share));

/** Where the two ends of the input range meet, it is a threshold. */
export const mapRange = onComponents(
  ([value, fromLow, fromHigh, toLow, toHigh], curve: ParametersOf<'map-range'>['curve']) => {
    const step = select(below(value, fromLow), 0, 1);
    const share = select(equal(fromLow, fromHigh), step, div(sub(value, fromLow), sub(fromHigh, fromLow)));
    return between(
      toLow,
      toHigh,
      { linear: share, clamped: saturate(share), smooth: eased(saturate(share)) }[curve],
    );
  },
);

export const vectorMath = onPlanes((planes, operation: ParametersOf<'vector-math'>['operation']) => {
  const [a, b] = [planes.slice(0, 3), planes.slice(3)];
  const results = {
    dot: [dot(a, b)],
    cross: [1, 2, 3].map((next) =>
      sub(mul(a[next % 3], b[(next + 1) % 3]), mul(a[(next + 1) % 3], b[next % 3])),
    ),
    length: [hypot(...a)],
    distance: [hypot(...a.map((part, axis) => sub(part, b[axis])))],
    normalize: a.map((part) => div(part, hypot(...a))),
  };
  return results[operation].map(finite);
});

/** The greater of two heights with the crease between them rounded, and the share of the second. */
export const heightMix = onPlanes(([a, b], softness: number) => {
  const share = saturate(add(div(sub(b, a), softness), 0.5));
  return [add(max(a, b), mul(square(min(share, sub(1, share))), softness / 2)), eased(share)];
});

export const hsvFromRgb = onPlanes(([red, green, blue], _: undefined) => {
  const value = max(red, green, blue);
  const chroma = sub(value, min(red, green, blue));
  const sixths = (from: Field, to: Field, start: number): Field => add(div(sub(from, to), chroma), start);
  const hue = select(
    equal(value, red),
    sixths(green, blue, 0),
    select(equal(value, green), sixths(blue, red, 2), sixths(red, green, 4)),
  );
  return [finite(fract(div(hue, 6))), select(below(0, value), finite(div(chroma, value)), 0), value];
});

export const rgbFromHsv = onPlanes(([hue, saturation, value], _: undefined) =>
  [0, 2 / 3, 1 / 3].map((shift) => {
    const pure = saturate(sub(abs(sub(mul(fract(add(hue, shift)), 6), 3)), 1));
    return finite(mul(value, sub(1, mul(saturation, sub(1, pure)))));
  }),
);

/**
 * Takes normals, the coordinates at which they were read, and any from which they are seen. X and Y come to point the
 * way that U and V grow.
 */
export const turnNormals = onPlanes(([x, y, z, ...places], _: undefined) => {
  const [ux, vx, uy, vy] = places.slice(2, 6);
  const [outerUx, outerVx, outerUy, outerVy] = places.length > 6 ? places.slice(8) : [1, 0, 0, 1];
  const determinant = sub(mul(outerUx, outerVy), mul(outerUy, outerVx));
  const [alongU, alongV] = [
    [ux, uy],
    [vx, vy],
  ].map(([right, up]) => {
    const growth = [
      sub(mul(right, outerVy), mul(up, outerVx)),
      sub(mul(up, outerUx), mul(right, outerUy)),
    ].map((part) => div(part, determinant));
    return growth.map((part) => finite(div(part, hypot(...growth))));
  });
  return [...[0, 1].map((axis) => dot([x, y], [alongU[axis], alongV[axis]])), z];
});

/** Takes X and Y of a direction, and the coordinates at which it was read. X comes to run along the line of U, and Y of V. */
export const turnDirection = onPlanes(([x, y, , , ux, vx, uy, vy], _: undefined) => {
  const side = select(below(mul(ux, vy), mul(uy, vx)), -1, 1);
  const [alongU, alongV] = [div(x, hypot(vx, vy)), div(y, hypot(ux, uy))];
  return [sub(mul(alongU, vy), mul(alongV, uy)), sub(mul(alongV, ux), mul(alongU, vx))].map((part) =>
    finite(mul(side, part)),
  );
});
