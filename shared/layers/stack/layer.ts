import * as z from 'zod';
import { CHANNELS } from '../../channels/channels';
import { paintSchema } from '../../paint/paint';
import { idSchema } from '../../parameters/id';
import { choice, flag, number, section } from '../../parameters/parameters';
import { LIMITS } from '../../problems/limits';
import { filterSchema } from '../filters';
import { bindingsSchema } from '../filters/bindings';
import { BLEND_MODES } from './blend-modes';
import { groupControlSchema } from './group-control';
import { nodeGraphSchema } from './node-graph/schema';
import { projectionSchema } from './projection';
import { sourceSchema } from './source';

export type { Source, SourceInput } from './source';

const opacity = number({ label: 'Opacity', help: 'How much of it shows.', min: 0, max: 1, default: 1 });

/** Applied in order. */
const filters = z.array(filterSchema).default([]);

export const feedSchema = z.strictObject({
  enabled: z.boolean().default(true),
  source: sourceSchema,
  blend: choice({
    label: 'Blend',
    help: 'How it mixes with what lies below.',
    options: BLEND_MODES,
    default: 'normal',
  }),
  opacity,
  bindings: bindingsSchema,
});

export const maskLayerSchema = z.strictObject({
  ...feedSchema.shape,
  /** Without one, it follows its layer's. */
  projection: projectionSchema.unwrap().optional(),
  filters,
  paint: paintSchema.optional(),
});

export const maskSchema = z.strictObject({
  enabled: z.boolean().default(true),
  base: number({
    label: 'Base',
    help: 'What lies under the lowest mask layer: 0 hides the layer, and 1 shows it.',
    min: 0,
    max: 1,
    default: 0,
  }),
  invert: flag({ label: 'Invert', help: 'Swaps what the mask shows and hides.', default: false }),
  /** Bottom layer first. */
  layers: z.array(maskLayerSchema).default([]),
  filters,
});

const whileEnabled = { when: { enabled: [true] } };

const heightBlendSchema = section(
  { label: 'Blend by height', help: 'Shows the layer only where its bump is higher than the bump below.' },
  {
    enabled: flag({
      label: 'By height',
      help: 'Shows the layer only where its bump is higher than the bump below. A gray mask lowers it.',
      default: false,
    }),
    offset: number({
      ...whileEnabled,
      label: 'Raise',
      help: 'Lifts the layer for the comparison, so that more of it shows.',
      min: -2,
      max: 2,
      slider: [-1, 1],
      default: 0,
    }),
    softness: number({
      ...whileEnabled,
      label: 'Softness',
      help: 'The difference in height over which the layer fades in.',
      min: 0.001,
      max: 1,
      default: 0.1,
    }),
  },
);

/** Below this, 32-bit floats around middle gray would lose the layer's relief. */
export const MIN_BUMP_SCALE = 1e-4;

const common = {
  id: idSchema,
  name: z.string(),
  visible: z.boolean().default(true),
  /** Layers of several materials with the same link are one layer: see `edits/links.ts`. */
  link: idSchema.optional(),
  /** The name by which layers above read this one. */
  anchor: z.string().min(1).optional(),
  /** The depth of its bump, as a share of that of its group, or of the material's bump height. The default is 1. */
  bumpScale: z
    .number()
    .min(MIN_BUMP_SCALE)
    .max(1 / MIN_BUMP_SCALE)
    .optional(),
  bindings: bindingsSchema,
  opacity,
  projection: projectionSchema,
  heightBlend: heightBlendSchema,
  filters,
  mask: maskSchema.optional(),
  graph: nodeGraphSchema.optional(),
};

export const fillLayerSchema = z.strictObject({
  kind: z.literal('fill'),
  ...common,
  channels: z.partialRecord(z.enum(CHANNELS), feedSchema).default({}),
  paint: paintSchema.optional(),
});

/** A group without its layers. Its projection places all of them, on top of their own. */
export const groupSettingsSchema = z.strictObject({
  kind: z.literal('group'),
  ...common,
  blend: choice({
    label: 'Blend',
    help: 'Pass through lets its layers blend with what lies below. Any other mode flattens them first.',
    options: { 'pass-through': 'Pass through', ...BLEND_MODES },
    default: 'pass-through',
  }),
  controls: z.array(groupControlSchema).optional(),
  /** The channels that it leaves as they are below. */
  disabledChannels: z.array(z.enum(CHANNELS)).default([]),
});

export type Feed = z.output<typeof feedSchema>;
export type Mask = z.output<typeof maskSchema>;
export type MaskLayer = z.output<typeof maskLayerSchema>;
export type FillLayer = z.output<typeof fillLayerSchema>;

export interface GroupLayer extends z.output<typeof groupSettingsSchema> {
  /** Bottom layer first. */
  layers: Layer[];
}

interface GroupLayerInput extends z.input<typeof groupSettingsSchema> {
  layers?: LayerInput[];
}

export type Layer = FillLayer | GroupLayer;
export type LayerInput = z.input<typeof fillLayerSchema> | GroupLayerInput;

/** One schema for each depth, so that a file nested too deeply is refused without being walked. */
function layerSchemaAt(depth: number): z.ZodType<Layer, LayerInput> {
  const member =
    depth < LIMITS.groupDepth
      ? z.lazy(() => layerSchemaAt(depth + 1))
      : z.never({ error: `Groups are nested more than ${LIMITS.groupDepth} deep` });
  const group = groupSettingsSchema.extend({ layers: z.array(member).default([]) });
  return z.discriminatedUnion('kind', [fillLayerSchema, group]);
}

export const layerSchema = layerSchemaAt(0);
