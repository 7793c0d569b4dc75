// Nodes that begin a graph, and those that join it to its layer and to other graphs.
import * as z from 'zod';
import { BAKE_MAP_INFO } from '../../../channels/baked-maps';
import { CHANNEL_INFO } from '../../../channels/channels';
import { idSchema } from '../../../parameters/id';
import { choice, color, file, flag, number, vector3 } from '../../../parameters/parameters';
import { textParameters } from '../../../text/text-settings';
import { octaves, solidScale } from '../../generators/controls';
import { projectionSchema } from '../projection';
import { SOURCE_SCHEMAS } from '../source';
import { ANY_NUMBER } from './controls';
import {
  anyInput,
  colorInput,
  colorOutput,
  declareNode,
  grayOutput,
  KIND_LABELS,
  resultLike,
} from './node-type';

const { image, baked, anchor, below } = SOURCE_SCHEMAS;
const source = { group: 'Inputs', inputs: {} } as const;

export const INPUT_NODES = {
  value: declareNode({
    ...source,
    label: 'Value',
    help: 'One number everywhere.',
    parameters: { value: number({ ...ANY_NUMBER, label: 'Value', help: 'The number.', default: 0.5 }) },
    outputs: () => ({ value: grayOutput('Value') }),
  }),
  color: declareNode({
    ...source,
    label: 'Color',
    help: 'One color everywhere.',
    parameters: { value: color({ label: 'Color', help: 'The color.', default: [0.5, 0.5, 0.5] }) },
    outputs: () => ({ value: colorOutput('Color') }),
  }),
  vector: declareNode({
    ...source,
    label: 'Vector',
    help: 'Three numbers everywhere, which a wire carries as it does a color.',
    parameters: {
      value: vector3({ ...ANY_NUMBER, label: 'Vector', help: 'The numbers.', default: [0, 0, 0] }),
    },
    outputs: () => ({ value: colorOutput('Vector') }),
  }),
  image: declareNode({
    ...source,
    label: 'Image',
    help: 'A picture from a file.',
    parameters: {
      file: file({ label: 'File', help: 'The picture.', accept: 'image' }),
      as: choice({
        label: 'Read as',
        help: 'A color is decoded to linear light. A gray and a normal map are data.',
        options: KIND_LABELS,
        default: 'color',
      }),
      ...image.omit({ kind: true, file: true, transparent: true }).shape,
      ...projectionSchema
        .unwrap()
        .pick({ tiling: true, offset: true, rotation: true, wrapU: true, wrapV: true }).shape,
    },
    outputs: ({ as }) => ({ value: { label: KIND_LABELS[as], kind: as }, alpha: grayOutput('Alpha') }),
  }),
  text: declareNode({
    ...source,
    label: 'Text',
    help: 'Words in a typeface, white on black.',
    parameters: textParameters,
    outputs: () => ({ value: grayOutput('Mask') }),
  }),
  coordinates: declareNode({
    ...source,
    label: 'Coordinates',
    help: 'Where the pattern is being read: U from left to right, and V from the bottom up.',
    parameters: {
      repeat: flag({
        label: 'Repeat',
        help: 'Runs from 0 to 1 in each tile. Otherwise it counts on.',
        default: true,
      }),
    },
    outputs: () => ({ uv: colorOutput('UV'), u: grayOutput('U'), v: grayOutput('V') }),
  }),
  position: declareNode({
    ...source,
    label: 'Position',
    help: 'The point of the mesh under each texel, and the direction that it faces.',
    readsMesh: true,
    parameters: {
      space: choice({
        label: 'Space',
        help: 'Mesh sizes run from -0.5 to 0.5 along the longest side of the mesh.',
        options: { frame: 'Mesh sizes, from the center', object: "The mesh's own units" },
        default: 'frame',
      }),
    },
    outputs: () => ({ position: colorOutput('Position'), normal: colorOutput('Direction') }),
  }),
  noise: declareNode({
    label: 'Noise at a position',
    help: "Perlin noise around 0, as in MaterialX, at any position or else at the mesh's. It does not tile.",
    group: 'Solid',
    readsMesh: true,
    parameters: {
      scale: solidScale(4),
      octaves: octaves(3),
      lacunarity: number({
        label: 'Lacunarity',
        help: 'The frequency of each octave over the last.',
        min: 0,
        max: 16,
        slider: [1, 4],
        default: 2,
      }),
      diminish: number({
        label: 'Roughness',
        help: 'The strength of each octave over the last.',
        min: 0,
        max: 16,
        slider: [0, 1],
        default: 0.5,
      }),
      flat: flag({ label: 'Flat', help: 'Reads X and Y alone.', default: false }),
    },
    inputs: { position: colorInput('Position') },
    outputs: () => ({ value: grayOutput('Value'), vector: colorOutput('Vector') }),
  }),
  baked: declareNode({
    ...source,
    label: 'Baked map',
    help: 'A map that is baked from the mesh.',
    readsMesh: true,
    parameters: { map: baked.shape.map },
    outputs({ map }) {
      const { label, kind } = BAKE_MAP_INFO[map];
      return { value: { label, kind: kind === 'data' ? 'color' : kind } };
    },
  }),
  anchor: declareNode({
    ...source,
    label: 'Anchor',
    help: 'The mask or a channel of one layer below.',
    readsMesh: true,
    parameters: { anchor: anchor.shape.anchor, read: anchor.shape.read },
    outputs: ({ read }) => ({ value: read === 'mask' ? grayOutput('Mask') : CHANNEL_INFO[read] }),
  }),
  below: declareNode({
    ...source,
    label: 'Layers below',
    help: 'A channel as the layers below leave it.',
    readsMesh: true,
    parameters: { channel: below.shape.channel },
    outputs: ({ channel }) => ({ value: CHANNEL_INFO[channel] }),
  }),
};

export const GRAPH_NODES = {
  output: declareNode({
    label: 'Output',
    help: 'Gives a value to the channels and masks that read it by its name, or to the graph around this one.',
    group: 'Graph',
    parameters: {},
    inputs: { value: anyInput('Value') },
    outputs: resultLike('value'),
  }),
  input: declareNode({
    label: 'Input',
    help: 'Takes a value from the graph around this one.',
    group: 'Graph',
    parameters: {
      as: choice({ label: 'Type', help: 'What its wire carries.', options: KIND_LABELS, default: 'scalar' }),
      value: number({
        ...ANY_NUMBER,
        label: 'Default',
        help: 'Its gray without a wire.',
        default: 0,
        when: { as: ['scalar', 'color'] },
      }),
    },
    inputs: {},
    outputs: ({ as }) => ({ value: { label: KIND_LABELS[as], kind: as } }),
  }),
  /** Its ports are the input and output nodes of that graph, keyed by their ids. */
  subgraph: declareNode({
    label: 'Subgraph',
    help: 'Another graph as one node.',
    group: 'Graph',
    parameters: {
      graph: idSchema,
      /** The values that this use gives to that graph's controls, by name. */
      controls: z
        .record(z.string(), z.union([z.number(), z.array(z.number()), z.boolean(), z.string()]))
        .default({}),
    },
    inputs: {},
    outputs: () => ({}),
  }),
};
