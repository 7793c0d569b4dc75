// Nodes that need whole images of their inputs.
import { choice, flag, number, vector2 } from '../../../parameters/parameters';
import { amount, seed } from '../../generators/controls';
import { angle, angleVariation } from './controls';
import { GRAPH_LIMITS } from './limits';
import { colorInput, colorOutput, declareNode, grayInput, grayOutput } from './node-type';

const stamping = {
  group: 'Scatter',
  inputs: {
    shape: grayInput('Shape'),
    shape2: grayInput('Shape 2'),
    shape3: grayInput('Shape 3'),
    shape4: grayInput('Shape 4'),
    color: colorInput('Shape color'),
    density: grayInput('Density map'),
    sizeMap: grayInput('Size map'),
    rotationMap: grayInput('Turn map'),
    heightMap: grayInput('Height map'),
  },
  outputs: () => ({
    height: grayOutput('Height'),
    mask: grayOutput('Mask'),
    random: grayOutput('Random'),
    random2: grayOutput('Second random'),
    color: colorOutput('Color'),
    uv: colorOutput('UV in the shape'),
  }),
} as const;

const variations = (size: number, turn: number, height: number) =>
  ({
    sizeVariation: amount('Random size', 'How much smaller a copy may be.', size),
    stretchVariation: amount('Random stretch', 'How much narrower a copy may be.', 0),
    rotation: angle('Rotation', 'Counter-clockwise. White in the turn map adds a whole turn.'),
    rotationVariation: angleVariation('The most that a copy turns either way.', turn),
    heightVariation: amount('Random height', 'How much flatter a copy may be.', height),
    heightBySize: amount('Height by size', 'How much flatter the smaller copies are.', 0),
    lift: amount('Random lift', 'The share of the height by which copies are raised at random.', 0),
    tilt: amount('Random tilt', 'How much a copy may lean.', 0),
    overlap: choice({
      label: 'Overlap',
      help: 'What shows where copies meet. A shape ends where it is black.',
      options: { highest: 'The highest', last: 'The last laid', add: 'Their sum' },
      default: 'highest',
    }),
    seed,
  }) as const;

const gridSide = {
  min: 1,
  max: Math.floor(Math.sqrt(GRAPH_LIMITS.copies)),
  slider: [1, 64] as [number, number],
  integer: true,
  default: 8,
};

export const IMAGE_NODES = {
  scatter: declareNode({
    ...stamping,
    label: 'Scatter',
    help: 'Copies of up to four shapes at random places, as of pebbles and leaves. The maps are read at the center of each copy.',
    parameters: {
      count: number({
        label: 'Count',
        help: 'The copies that are tried. Spacing and the density map leave some out.',
        min: 0,
        max: GRAPH_LIMITS.copies,
        slider: [0, 2000],
        integer: true,
        default: 100,
      }),
      size: number({
        label: 'Size',
        help: 'The side of the largest copy, in texture widths.',
        min: 0.0005,
        max: 2,
        slider: [0.005, 0.5],
        logarithmic: true,
        default: 0.12,
      }),
      spacing: amount(
        'Spacing',
        'Leaves out a copy that lies too near a larger one. At 1, round shapes just touch.',
        0,
      ),
      ...variations(0.5, 180, 0.3),
    },
  }),
  'tile-sampler': declareNode({
    ...stamping,
    label: 'Tile sampler',
    help: 'Copies of up to four shapes on a grid, laid from the bottom row up, as of roof tiles. The maps are read at the center of each copy.',
    parameters: {
      columns: number({ ...gridSide, label: 'Columns', help: 'Copies in each row.' }),
      rows: number({ ...gridSide, label: 'Rows', help: 'Rows.' }),
      stagger: amount('Stagger', 'How far each row is moved over the last, adjusted so that it tiles.', 0),
      size: vector2({
        label: 'Size',
        help: 'The width and height of the largest copy, in cells. Above 1, copies overlap.',
        axes: ['W', 'H'],
        min: 0.01,
        max: 8,
        slider: [0.1, 3],
        default: [0.9, 0.9],
      }),
      jitter: vector2({
        label: 'Random offset',
        help: 'The farthest that a copy moves either way, in cells.',
        min: 0,
        max: 4,
        slider: [0, 1],
        default: [0, 0],
      }),
      ...variations(0, 0, 0),
    },
  }),
  'flood-fill': declareNode({
    label: 'Flood fill',
    help: 'Finds the white cells of a mask, and gives each a random value, a gradient and its bounds.',
    group: 'Scatter',
    parameters: {
      angle: angle('Angle', 'Where the gradient rises to, counter-clockwise from the right.'),
      angleVariation: angleVariation("The most that a cell's gradient turns either way.", 180),
      fillGaps: flag({
        label: 'Fill gaps',
        help: 'Gives the gaps the values of the nearest cell. Otherwise they are black.',
        default: false,
      }),
      resolution: choice({
        label: 'Resolution',
        help: 'Cells are found at this size, so that they are the same at any size of texture. Raise it if thin gaps fail to part them.',
        options: { '512': '512', '1024': '1024', '2048': '2048', '4096': '4096' },
        default: '1024',
        advanced: true,
      }),
      seed,
    },
    inputs: { mask: grayInput('Mask') },
    outputs: () => ({
      random: grayOutput('Random'),
      gradient: grayOutput('Gradient'),
      size: grayOutput('Longer side'),
      bounds: colorOutput('Width and height'),
      center: colorOutput('UV of the center'),
      uv: colorOutput('UV in the bounds'),
    }),
  }),
};
