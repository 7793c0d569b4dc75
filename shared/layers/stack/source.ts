import * as z from 'zod';
import { rampSchema } from '../../appearance/ramp';
import { BAKE_MAP_LABELS } from '../../channels/baked-maps';
import { CHANNEL_INFO, mapChannels, type Channel } from '../../channels/channels';
import { choice, colorSchema, vector2 } from '../../parameters/parameters';
import { textParameters } from '../../text/text-settings';
import { generatorOf, generatorSchema } from '../generators';
import { geometrySourceSchema } from './geometry-source';
import { imageSourceSchema } from './image-source';

const constantSourceSchema = z.strictObject({
  kind: z.literal('constant'),
  /** A number for a scalar channel or a mask, linear RGB for a color, and (v + 1) / 2 for a normal. */
  value: z.union([z.number(), colorSchema]),
});

/** What turns a pattern from 0 to 1 into a channel's values: first `from`, then `ramp` or else `to`. */
const mapping = {
  from: vector2({
    label: 'Input range',
    help: 'The part of the pattern that is stretched over the whole output. Narrow it for contrast.',
    axes: ['Low', 'High'],
    min: -100,
    max: 100,
    slider: [0, 1],
    default: [0, 1],
  }),
  to: vector2({
    label: 'Output range',
    help: 'The values that black and white become. Swap them to invert.',
    axes: ['Low', 'High'],
    min: -100,
    max: 100,
    slider: [0, 1],
    default: [0, 1],
  }),
  ramp: rampSchema.optional(),
};

const generatorSourceSchema = z
  .strictObject({
    kind: z.literal('generator'),
    generator: generatorSchema,
    /** One of the generator's outputs; without it, the first. */
    output: z.string().optional(),
    ...mapping,
  })
  .refine(({ generator, output }) => !output || Object.hasOwn(generatorOf(generator).outputs, output), {
    path: ['output'],
    message: 'The generator has no such output',
  });

const bakedSourceSchema = z.strictObject({
  kind: z.literal('baked'),
  map: choice({
    label: 'Map',
    help: 'The baked map to read. One that the project lacks is baked from the mesh itself.',
    options: BAKE_MAP_LABELS,
    default: 'ao',
  }),
  ...mapping,
});

const channelLabels = mapChannels((channel) => CHANNEL_INFO[channel].label);

const belowSourceSchema = z.strictObject({
  kind: z.literal('below'),
  channel: choice({
    label: 'Channel',
    help: 'The channel to read, as the layers below leave it. With filters, this makes an adjustment layer.',
    options: channelLabels,
    default: 'bump',
  }),
  ...mapping,
});

const anchorSourceSchema = z.strictObject({
  kind: z.literal('anchor'),
  /** The `anchor` of the nearest layer below that has this one. Empty until one is chosen. */
  anchor: z.string().default(''),
  read: choice<Channel | 'mask'>({
    label: 'Read',
    help: 'Where that layer shows, or what it gives to one channel there.',
    options: { mask: 'Mask', ...channelLabels },
    default: 'mask',
  }),
  ...mapping,
});

/** Reads the `paint` of the layer or mask layer that holds it. Strokes lie on the mesh, so no projection moves them. */
const paintSourceSchema = z.strictObject({ kind: z.literal('paint') });

const textSourceSchema = z.strictObject({ kind: z.literal('text'), ...textParameters, ...mapping });

const graphSourceSchema = z.strictObject({
  kind: z.literal('graph'),
  /** The name of an output of its layer's graph, or else of the graph of the nearest group around it that has one. */
  output: z.string().min(1),
  ...mapping,
});

export const SOURCE_SCHEMAS = {
  constant: constantSourceSchema,
  image: imageSourceSchema,
  generator: generatorSourceSchema,
  baked: bakedSourceSchema,
  below: belowSourceSchema,
  anchor: anchorSourceSchema,
  paint: paintSourceSchema,
  text: textSourceSchema,
  geometry: geometrySourceSchema,
  graph: graphSourceSchema,
};

export const sourceSchema = z.discriminatedUnion('kind', [
  constantSourceSchema,
  imageSourceSchema,
  generatorSourceSchema,
  bakedSourceSchema,
  belowSourceSchema,
  anchorSourceSchema,
  paintSourceSchema,
  textSourceSchema,
  geometrySourceSchema,
  graphSourceSchema,
]);

export type Source = z.output<typeof sourceSchema>;
export type SourceInput = z.input<typeof sourceSchema>;
export type SourceOf<Kind extends Source['kind']> = Extract<Source, { kind: Kind }>;
