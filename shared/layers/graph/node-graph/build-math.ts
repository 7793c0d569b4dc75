import { isUnary, type MATH_NODES } from '../../stack/node-graph/math-nodes';
import { createNode, type Node } from '../node';
import { blend, scale, timesOpacity, weigh, withComponents } from '../values';
import type { Build, Builders } from './build';
import { blank, calculate, converted, joined, planeOf, widestOf } from './values';

/** An input that goes with the node's result. A gray stays one, and stands for each component. */
function operand({ input, kind, kindOf }: Build, key: string): Node {
  return input(key, { kind: (kindOf(key) ?? 'scalar') === 'scalar' ? 'scalar' : kind });
}

function triple(node: Node): Node {
  return withComponents(node, 'color');
}

export const MATH_BUILDERS: Builders<keyof typeof MATH_NODES> = {
  math(build, { operation, clamp }) {
    const operands = (isUnary(operation) ? ['a'] : ['a', 'b']).map((key) => operand(build, key));
    const result = withComponents(calculate(operation, ...operands), build.kind);
    const each = (value: number): number[] => new Array<number>(result.components).fill(value);
    return scale(result, { gains: each(1), biases: each(0), saturate: clamp });
  },
  'vector-math'({ input, kind }, { operation }) {
    const components = operation === 'cross' || operation === 'normalize' ? 3 : 1;
    const result = createNode('vectorMath', [triple(input('a')), triple(input('b'))], operation, {
      components,
    });
    return kind === 'scalar' ? planeOf(result, 0) : result;
  },
  mix(build, { mode, opacity }) {
    const { kind, kindOf, input } = build;
    const [a, b] = ['a', 'b'].map((key) =>
      kind === 'vector' && !kindOf(key) ? blank(kind) : withComponents(operand(build, key), kind),
    );
    const mask = timesOpacity(input('mask', { kind: 'scalar' }), opacity) as Node;
    if (mode === 'normal') return createNode('interpolate', [a, b, mask], undefined, widestOf([a, b]));
    return blend(a, weigh(b, mask), mode, kind === 'vector' ? kind : 'unit');
  },
  'height-mix'({ input, output }, { softness }) {
    const heights = ['a', 'b'].map((key) => input(key, { kind: 'scalar' }));
    return planeOf(
      createNode('heightMix', heights, softness, { components: 2 }),
      output === 'height' ? 0 : 1,
    );
  },
  'map-range'(build, { curve }) {
    const operands = ['value', 'fromLow', 'fromHigh', 'toLow', 'toHigh'].map((key) => operand(build, key));
    return createNode('mapRange', operands, curve, widestOf(operands));
  },
  ramp: ({ input }, { ramp }) =>
    createNode('ramp', [input('value', { kind: 'scalar' })], ramp, { components: 3 }),
  split({ input, output }, { space }) {
    const value = triple(input('value'));
    return planeOf(
      space === 'hsv' ? createNode('hsvFromRgb', [value], undefined) : value,
      'xyz'.indexOf(output),
    );
  },
  combine({ input }, { space }) {
    const parts = joined(...['x', 'y', 'z'].map((key) => input(key, { kind: 'scalar' })));
    return space === 'hsv' ? createNode('rgbFromHsv', [parts], undefined) : parts;
  },
  convert({ input, kindOf }, { to, encoded }) {
    const from = kindOf('value');
    if (!from) return blank(to);
    return encoded ? converted(input('value'), from, to) : withComponents(input('value'), to);
  },
};
