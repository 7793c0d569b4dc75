// Nodes that read their input somewhere else. They move its coordinates, and so leave it sharp.
import { choice, flag, number, vector2 } from '../../../parameters/parameters';
import { amount, repeats, seed } from '../../generators/controls';
import { angle, angleVariation } from './controls';
import {
  anyInput,
  colorInput,
  colorOutput,
  declareNode,
  grayInput,
  grayOutput,
  normalInput,
  resultLike,
} from './node-type';

const placing = {
  group: 'Place',
  inputs: { value: anyInput('Value') },
  outputs: resultLike('value'),
} as const;

export const PLACE_NODES = {
  transform: declareNode({
    ...placing,
    label: 'Transform',
    help: 'Scales and turns its input about the center, and moves it.',
    parameters: {
      mode: choice({
        label: 'Mode',
        help: 'Tiled takes the nearest scale and turn that leave no seam. Once gives one copy on black, which wraps around the edges. Free repeats at the exact scale and turn, and may leave a seam.',
        options: { tiled: 'Tiled', once: 'Once', free: 'Free' },
        default: 'tiled',
      }),
      scale: vector2({
        label: 'Scale',
        help: 'The size of one copy. A negative one flips it.',
        min: -1000,
        max: 1000,
        slider: [0, 2],
        default: [1, 1],
      }),
      rotation: angle('Rotation', 'Counter-clockwise.'),
      offset: vector2({
        label: 'Offset',
        help: 'To the right and up, in texture widths.',
        min: -1000,
        max: 1000,
        slider: [-1, 1],
        default: [0, 0],
      }),
    },
  }),
  mirror: declareNode({
    ...placing,
    label: 'Mirror',
    help: 'Reflects one half of its input onto the other.',
    parameters: {
      keep: choice({
        label: 'Keep',
        help: 'The part that is reflected.',
        options: { left: 'Left', right: 'Right', bottom: 'Bottom', top: 'Top', corner: 'Bottom left' },
        default: 'left',
      }),
    },
  }),
  repeat: declareNode({
    ...placing,
    label: 'Repeat',
    help: 'Copies of its input in rows and columns.',
    parameters: {
      columns: repeats('Columns', 'Copies across.', 2),
      rows: repeats('Rows', 'Copies up.', 2),
      stagger: amount('Stagger', 'How far each row is moved over the last, adjusted so that it tiles.', 0),
    },
  }),
  'directional-warp': declareNode({
    ...placing,
    label: 'Directional warp',
    help: 'Pushes its input in one direction, the farther the lighter a map is.',
    parameters: {
      distance: number({
        label: 'Distance',
        help: 'How far white pushes, in texture widths.',
        min: -100,
        max: 100,
        slider: [0, 0.25],
        default: 0.05,
      }),
      angle: angle('Angle', 'Counter-clockwise from the right.'),
      centered: flag({
        label: 'Centered',
        help: 'Middle gray stays in place, and darker values pull back.',
        default: false,
      }),
    },
    inputs: { value: anyInput('Value'), map: grayInput('Map') },
  }),
  lookup: declareNode({
    ...placing,
    label: 'Look up',
    help: 'Reads its input at the U and V in the first two parts of a color.',
    parameters: {
      density: number({
        label: 'Density',
        help: 'About how many times the coordinates repeat across the texture. Finer detail is averaged away.',
        min: 0.01,
        max: 4096,
        slider: [0.25, 64],
        logarithmic: true,
        default: 1,
      }),
    },
    inputs: { value: anyInput('Value'), uv: colorInput('UV') },
  }),
  'hex-tiling': declareNode({
    label: 'Hex tiling',
    help: "Hides a photo's repeats: each hexagon shows another part of it, turned at random. Its maps stay in step, and normals turn to match.",
    group: 'Place',
    parameters: {
      tiling: number({
        label: 'Tiling',
        help: 'How many widths of the input fit across the texture.',
        min: 0.1,
        max: 256,
        slider: [1, 16],
        default: 3,
      }),
      cells: repeats('Hexagons', 'Across the texture.', 6),
      rotationVariation: angleVariation('The most that a hexagon turns either way.', 180),
      softness: amount('Softness', 'The width of the band in which hexagons mix.', 0.3),
      byHeight: amount('By height', 'How much the higher of the Height input wins where they mix.', 0.5),
      seed,
    },
    inputs: {
      color: colorInput('Color'),
      normal: normalInput('Normal'),
      height: grayInput('Height'),
      roughness: grayInput('Roughness'),
      other: anyInput('Other'),
    },
    outputs: () => ({
      color: colorOutput('Color'),
      normal: { label: 'Normal', kind: 'vector' },
      height: grayOutput('Height'),
      roughness: grayOutput('Roughness'),
      other: { label: 'Other', kind: ['other'] },
    }),
  }),
};
