import type * as z from 'zod';
import type { FloatImage } from '../../image/image';
import type { ChannelInfo } from '../../project/channels';

export interface FilterTarget {
  /** A color is linear RGB, a vector is signed XYZ, and a scalar or a mask has one channel. */
  kind: ChannelInfo['kind'];
  /** Whether the image repeats across its edges. */
  wraps: boolean;
}

/** Lengths in parameters are in texture widths, so that a draft looks like the full-size result. */
export interface Filter<Type extends string = string, Shape extends z.ZodRawShape = z.ZodRawShape> {
  type: Type;
  label: string;
  help: string;
  parameters: Shape;
  /** The kinds of channel that it changes. */
  kinds: readonly ChannelInfo['kind'][];
  /** Each texel depends on that texel alone, so it may be given any part of the image. */
  pointwise: boolean;
  /** Changes the image in place. With 2 or 4 channels, the last is straight alpha. */
  apply(image: FloatImage, parameters: z.output<z.ZodObject<Shape>>, target: FilterTarget): void;
}

export function defineFilter<const Type extends string, Shape extends z.ZodRawShape>(
  filter: Filter<Type, Shape>,
): Filter<Type, Shape> {
  return filter;
}
