// Nodes that compute each texel from the same texel of their inputs. None keeps values between 0 and 1 unasked.
import { rampSchema } from '../../../appearance/ramp';
import { choice, custom, flag, number } from '../../../parameters/parameters';
import { BLEND_MODES } from '../blend-modes';
import { operand } from './controls';
import {
  anyInput,
  colorOutput,
  declareNode,
  grayInput,
  grayOutput,
  KIND_LABELS,
  resultLike,
} from './node-type';

const BINARY_OPERATIONS = {
  add: 'A + B',
  subtract: 'A − B',
  multiply: 'A × B',
  divide: 'A ÷ B',
  min: 'Minimum',
  max: 'Maximum',
  modulo: 'A modulo B',
  greater: 'A > B',
  less: 'A < B',
  equal: 'A = B',
  power: 'A to the power of B',
  atan2: 'Arctangent of A ÷ B',
};

const MATH_OPERATIONS = {
  ...BINARY_OPERATIONS,
  abs: 'Absolute value',
  sign: 'Sign',
  floor: 'Round down',
  ceil: 'Round up',
  round: 'Round',
  fract: 'Fraction',
  sqrt: 'Square root',
  exp: 'Exponential',
  log: 'Natural logarithm',
  sin: 'Sine',
  cos: 'Cosine',
  tan: 'Tangent',
  asin: 'Arcsine',
  acos: 'Arccosine',
};

export type MathOperation = keyof typeof MATH_OPERATIONS;

export function isUnary(operation: MathOperation): boolean {
  return !(operation in BINARY_OPERATIONS);
}

const space = choice({
  label: 'Parts',
  help: 'Hue, saturation and value are those of the linear color, and hue runs from 0 to 1.',
  options: { rgb: 'Red, green, blue (X, Y, Z)', hsv: 'Hue, saturation, value' },
  default: 'rgb',
});

export const MATH_NODES = {
  math: declareNode({
    label: 'Math',
    help: 'Add, multiply, compare and more, on each component. What has no result, such as 1 ÷ 0, gives 0.',
    group: 'Math',
    parameters: {
      operation: choice({
        label: 'Operation',
        help: 'Angles are in radians. A comparison gives 1 or 0.',
        options: MATH_OPERATIONS,
        default: 'multiply',
      }),
      a: operand('A', 0.5),
      b: operand('B', 0.5, { operation: Object.keys(BINARY_OPERATIONS) }),
      clamp: flag({ label: 'Clamp', help: 'Keeps the result between 0 and 1.', default: false }),
    },
    inputs: { a: anyInput('A'), b: anyInput('B') },
    outputs: resultLike('a', 'b'),
  }),
  'vector-math': declareNode({
    label: 'Vector math',
    help: 'Products and lengths of vectors.',
    group: 'Math',
    parameters: {
      operation: choice({
        label: 'Operation',
        help: 'Length and Normalize read A alone.',
        options: {
          dot: 'Dot product',
          cross: 'Cross product',
          length: 'Length',
          distance: 'Distance',
          normalize: 'Normalize',
        },
        default: 'dot',
      }),
    },
    inputs: { a: anyInput('A'), b: anyInput('B') },
    outputs: ({ operation }) =>
      operation === 'cross' || operation === 'normalize'
        ? resultLike('a', 'b')()
        : { value: grayOutput('Result') },
  }),
  mix: declareNode({
    label: 'Mix',
    help: 'Blends B over A, as a layer does with a mask.',
    group: 'Math',
    parameters: {
      mode: choice({
        label: 'Blend',
        help: 'Any mode but Normal keeps colors and grays between 0 and 1.',
        options: BLEND_MODES,
        default: 'normal',
      }),
      a: operand('A', 0),
      b: operand('B', 1),
      mask: operand('Mask', 1),
      opacity: number({ label: 'Opacity', help: 'Multiplies the mask.', min: 0, max: 1, default: 1 }),
    },
    inputs: { a: anyInput('A (below)'), b: anyInput('B (above)'), mask: grayInput('Mask') },
    outputs: resultLike('a', 'b'),
  }),
  'height-mix': declareNode({
    label: 'Mix by height',
    help: 'The higher of two heights, and a mask of where that is B, as for stones in sand.',
    group: 'Math',
    parameters: {
      a: operand('A', 0.5),
      b: operand('B', 0.5),
      softness: number({
        label: 'Softness',
        help: 'The difference in height over which one passes into the other.',
        min: 0.001,
        max: 1,
        slider: [0.001, 0.3],
        default: 0.02,
      }),
    },
    inputs: { a: grayInput('A'), b: grayInput('B') },
    outputs: () => ({ height: grayOutput('Height'), mask: grayOutput('Mask of B') }),
  }),
  'map-range': declareNode({
    label: 'Map range',
    help: 'Stretches one range of values over another.',
    group: 'Math',
    parameters: {
      value: operand('Value', 0.5),
      fromLow: operand('From low', 0),
      fromHigh: operand('From high', 1),
      toLow: operand('To low', 0),
      toHigh: operand('To high', 1),
      curve: choice({
        label: 'Curve',
        help: 'Clamped and Smooth stay within the new range.',
        options: { clamped: 'Clamped', smooth: 'Smooth', linear: 'Unclamped' },
        default: 'clamped',
      }),
    },
    inputs: {
      value: anyInput('Value'),
      fromLow: anyInput('From low'),
      fromHigh: anyInput('From high'),
      toLow: anyInput('To low'),
      toHigh: anyInput('To high'),
    },
    outputs: resultLike('value', 'fromLow', 'fromHigh', 'toLow', 'toHigh'),
  }),
  ramp: declareNode({
    label: 'Ramp',
    help: 'Colors a gray.',
    group: 'Adjust',
    parameters: {
      ramp: custom(
        { label: 'Ramp', help: 'From black at the left to white at the right.', editor: 'ramp' },
        rampSchema.prefault({
          stops: [
            { position: 0, color: [0, 0, 0] },
            { position: 1, color: [1, 1, 1] },
          ],
        }),
      ),
    },
    inputs: { value: grayInput('Value') },
    outputs: () => ({ value: colorOutput('Color') }),
  }),
  split: declareNode({
    label: 'Split',
    help: 'The three parts of a color or a normal.',
    group: 'Math',
    parameters: { space },
    inputs: { value: anyInput('Value') },
    outputs({ space }) {
      const [x, y, z] = space === 'hsv' ? ['Hue', 'Saturation', 'Value'] : ['Red', 'Green', 'Blue'];
      return { x: grayOutput(x), y: grayOutput(y), z: grayOutput(z) };
    },
  }),
  combine: declareNode({
    label: 'Combine',
    help: 'A color from three grays.',
    group: 'Math',
    parameters: { space, x: operand('First', 0), y: operand('Second', 0), z: operand('Third', 0) },
    inputs: { x: grayInput('First'), y: grayInput('Second'), z: grayInput('Third') },
    outputs: () => ({ value: colorOutput('Color') }),
  }),
  convert: declareNode({
    label: 'Convert',
    help: 'Makes a gray of a color by its luminance, or a normal of a color and back.',
    group: 'Math',
    parameters: {
      to: choice({ label: 'To', help: 'The type of the result.', options: KIND_LABELS, default: 'scalar' }),
      encoded: flag({
        label: 'As a normal map',
        help: 'A color from 0 to 1 stands for a normal from -1 to 1. Otherwise the numbers stay as they are.',
        default: true,
      }),
    },
    inputs: { value: anyInput('Value') },
    outputs: ({ to }) => ({ value: { label: KIND_LABELS[to], kind: to } }),
  }),
};
