import * as z from 'zod';
import { WRAP_LABELS } from '../image/wrap';
import { choice, color, colorSchema, flag, number, section, vector2 } from '../parameters/parameters';
import { CHANNELS } from '../project/channels';
import { idSchema } from '../project/id';

const constantSourceSchema = z.strictObject({
  kind: z.literal('constant'),
  /** A number for a scalar channel or a mask, linear RGB for a color, and (v + 1) / 2 for a normal. */
  value: z.union([z.number(), colorSchema]),
});

const imageSourceSchema = z.strictObject({
  kind: z.literal('image'),
  file: z.string().min(1),
  component: choice({
    label: 'Read',
    help: 'The part of the image to read, as from a packed map.',
    options: { rgb: 'Color', r: 'Red', g: 'Green', b: 'Blue', a: 'Alpha' },
    default: 'rgb',
  }),
  invert: flag({
    label: 'Invert',
    help: 'Reads 1 minus the value, as for gloss in roughness.',
    default: false,
  }),
  transparent: flag({
    label: 'Use transparency',
    help: "Lets the layers below show through the image's alpha.",
    default: true,
  }),
  encoding: choice({
    label: 'Encoding',
    help: 'Automatic reads 8 and 16 bits as sRGB in a color channel, and all else as linear.',
    options: { auto: 'Automatic', srgb: 'sRGB', linear: 'Linear' },
    default: 'auto',
  }),
  green: choice({
    label: 'Green',
    help: "The direction of a normal map's green.",
    options: { up: 'Y+ (OpenGL)', down: 'Y- (DirectX)' },
    default: 'up',
  }),
  tint: color({ label: 'Tint', help: 'Multiplies a color.', default: [1, 1, 1] }),
  strength: number({
    label: 'Strength',
    help: "Multiplies a value, or a normal map's slope.",
    min: -1000,
    max: 1000,
    slider: [0, 2],
    default: 1,
  }),
});

const sourceSchema = z.discriminatedUnion('kind', [constantSourceSchema, imageSourceSchema]);

const opacity = number({ label: 'Opacity', help: 'How much of it shows.', min: 0, max: 1, default: 1 });

const feedSchema = z.strictObject({
  enabled: z.boolean().default(true),
  source: sourceSchema,
  blend: choice({
    label: 'Blend',
    help: 'How it mixes with what lies below.',
    options: { normal: 'Normal', multiply: 'Multiply' },
    default: 'normal',
  }),
  opacity,
});

const wrap = {
  help: 'What shows past the edge of the image.',
  options: WRAP_LABELS,
  default: 'repeat',
} as const;

/** A texel at uv reads its sources at rotate(-rotation) * (uv - 0.5) * tiling + 0.5 * tiling + offset. */
const projectionSchema = section(
  { label: 'Projection', help: 'How the layer lies on the mesh.' },
  {
    tiling: vector2({
      label: 'Tiling',
      help: 'Repeats.',
      min: -4096,
      max: 4096,
      slider: [0, 16],
      default: [1, 1],
    }),
    offset: vector2({
      label: 'Offset',
      help: 'In tiles.',
      min: -4096,
      max: 4096,
      slider: [-1, 1],
      default: [0, 0],
    }),
    rotation: number({
      label: 'Rotation',
      help: 'Counter-clockwise.',
      min: -360,
      max: 360,
      unit: '°',
      default: 0,
    }),
    wrapU: choice({ ...wrap, label: 'Wrap U' }),
    wrapV: choice({ ...wrap, label: 'Wrap V' }),
  },
);

const fillLayerSchema = z.strictObject({
  kind: z.literal('fill'),
  id: idSchema,
  name: z.string(),
  visible: z.boolean().default(true),
  opacity,
  projection: projectionSchema,
  channels: z.partialRecord(z.enum(CHANNELS), feedSchema).default({}),
});

export const layerSchema = z.discriminatedUnion('kind', [fillLayerSchema]);

export type Source = z.output<typeof sourceSchema>;
export type SourceInput = z.input<typeof sourceSchema>;
export type Layer = z.output<typeof layerSchema>;
export type LayerInput = z.input<typeof layerSchema>;
