import * as z from 'zod';
import { CHANNEL_INFO, CHANNELS, type Channel } from '../../channels/channels';
import type { FloatImage } from '../../image/image';
import { bevel } from './bevel';
import { bindingsSchema } from './bindings';
import { blur } from './blur';
import { curvatureFromHeight } from './curvature-from-height';
import { curvatureFromNormals } from './curvature-from-normals';
import { curves } from './curves';
import { derivativeLayout } from './derivative-layout';
import { directionalBlur } from './directional-blur';
import { distance } from './distance';
import { evenLighting } from './even-lighting';
import type { Filter, FilterTarget, ValueKind } from './filter';
import { glossFromHeight } from './gloss-from-height';
import { heightFromPhoto } from './height-from-photo';
import { heightToNormal } from './height-to-normal';
import { histogramScan } from './histogram-scan';
import { hueSaturation } from './hue-saturation';
import { invert } from './invert';
import { levels } from './levels';
import { makeSeamless } from './make-seamless';
import { normalToHeight } from './normal-to-height';
import { normalsFromPhotos } from './normals-from-photos';
import { occlusionFromHeight } from './occlusion-from-height';
import { roughnessFromHeight } from './roughness-from-height';
import { sharpen } from './sharpen';
import { shuffle } from './shuffle';
import { slopeBlur } from './slope-blur';
import { warp } from './warp';

/** In menu order. */
const LIST = [
  levels,
  curves,
  histogramScan,
  hueSaturation,
  invert,
  blur,
  directionalBlur,
  slopeBlur,
  sharpen,
  warp,
  bevel,
  distance,
  shuffle,
  evenLighting,
  makeSeamless,
  heightFromPhoto,
  normalsFromPhotos,
  heightToNormal,
  derivativeLayout,
  normalToHeight,
  occlusionFromHeight,
  curvatureFromHeight,
  curvatureFromNormals,
  glossFromHeight,
  roughnessFromHeight,
] as const;

export const FILTERS: readonly Filter[] = LIST;

type SchemaOf<F> =
  F extends Filter<infer Type, infer Shape>
    ? z.ZodObject<
        Shape & {
          type: z.ZodLiteral<Type>;
          bindings: typeof bindingsSchema;
          enabled: z.ZodDefault<z.ZodBoolean>;
          channels: z.ZodDefault<z.ZodArray<z.ZodEnum<{ [Key in Channel]: Key }>>>;
        },
        z.core.$strict
      >
    : never;

type Schema = SchemaOf<(typeof LIST)[number]>;

/** The channels whose kind of value the filter can give. */
function channelsFitting({ kinds }: Filter): Channel[] {
  return CHANNELS.filter((channel) => kinds.includes(CHANNEL_INFO[channel].kind));
}

function schemaOf(filter: Filter): z.ZodObject {
  return z.strictObject({
    type: z.literal(filter.type),
    enabled: z.boolean().default(true),
    /** A mask has no channels, and ignores them. */
    channels: z.array(z.enum(CHANNELS)).default([...(filter.channels ?? channelsFitting(filter))]),
    ...filter.parameters,
    bindings: bindingsSchema,
  });
}

/** One use of a filter: its `type`, `enabled`, `channels`, and its parameters beside them. */
export const filterSchema = z.lazy(() =>
  z.discriminatedUnion('type', FILTERS.map(schemaOf) as [Schema, ...Schema[]]),
);

export type FilterSettings = z.output<typeof filterSchema>;
export type FilterInput = z.input<typeof filterSchema>;

export function filterOf({ type }: Pick<FilterSettings, 'type'>): Filter {
  return FILTERS[LIST.findIndex((filter) => filter.type === type)];
}

export interface FilterStep {
  filter: FilterSettings;
  /** The kind of value that it gives. */
  kind: ValueKind;
}

export interface FilterPlan {
  /** The kind of value to read the source as: under "height to normal", the normal channel reads a scalar. */
  reads: ValueKind;
  steps: FilterStep[];
  /** How many of the first steps work on an image source itself, so that their result tiles and turns with it. */
  onSource: number;
}

/** The filters that act on a channel or a mask, in the order they are applied, so that each gets the kind that it takes. */
export function planFilters(filters: readonly FilterSettings[], channel: Channel | 'mask'): FilterPlan {
  let kind = channel === 'mask' ? 'scalar' : CHANNEL_INFO[channel].kind;
  const steps: FilterStep[] = [];
  for (const filter of filters.toReversed()) {
    const { kinds, reads } = filterOf(filter);
    const chosen = filter.enabled && (channel === 'mask' || filter.channels.includes(channel));
    if (!chosen || !kinds.includes(kind)) continue;
    steps.unshift({ filter, kind });
    kind = reads ?? kind;
  }
  const onSource = steps.findLastIndex(({ filter }) => filterOf(filter).beforeProjection) + 1;
  return { reads: kind, steps, onSource };
}

/**
 * Runs on the calling thread, so call it from a task. It may overwrite the image, and the result has the same size
 * and keeps any alpha. A result that is not the image itself lies in plain memory.
 */
export function applyFilter(image: FloatImage, filter: FilterSettings, target: FilterTarget): FloatImage {
  return filterOf(filter).apply(image, filter, target);
}
