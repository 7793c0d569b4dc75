import type * as z from 'zod';
import type { Channel, ChannelInfo } from '../../channels/channels';
import type { FloatImage } from '../../image/image';

/** A color is linear RGB, a vector is signed XYZ, and a scalar or a mask has one channel. */
export type ValueKind = ChannelInfo['kind'];

export interface FilterTarget {
  /** The kind of value that the filter is to give. */
  kind: ValueKind;
  /** Whether the image repeats across its edges. */
  wraps: boolean;
  /** The images that the filter names in `files`, as linear RGB of the image's size. `runFilter` loads them. */
  images?: readonly FloatImage[];
}

/** Lengths in parameters are in texture widths, so that a draft looks like the full-size result. */
export interface Filter<Type extends string = string, Shape extends z.ZodRawShape = z.ZodRawShape> {
  type: Type;
  label: string;
  help: string;
  /** Its heading in menus. */
  group: 'Adjust' | 'Maps from pictures';
  /** On an image source it runs before the projection, along with the filters ahead of it, so its result tiles and turns with the image. */
  beforeProjection?: boolean;
  parameters: Shape;
  /** The kinds of value that it can give. */
  kinds: readonly ValueKind[];
  /** The kind of value that it takes, where that is not the kind that it gives. */
  reads?: ValueKind;
  /** The channels that it starts out on, where those are not all of its kinds. */
  channels?: readonly Channel[];
  /** Its three components are data, which in a stack only a color channel has room for. */
  givesData?: boolean;
  /** The paths of further images that it reads. */
  files?(parameters: z.output<z.ZodObject<Shape>>): string[];
  /** Each texel depends on that texel alone, and is changed in place, so it may be given any part of the image. */
  pointwise: boolean;
  /** May overwrite the image, and may return it. With 2 or 4 channels, the last is straight alpha. */
  apply(image: FloatImage, parameters: z.output<z.ZodObject<Shape>>, target: FilterTarget): FloatImage;
}

export function defineFilter<const Type extends string, Shape extends z.ZodRawShape>(
  filter: Filter<Type, Shape>,
): Filter<Type, Shape> {
  return filter;
}
