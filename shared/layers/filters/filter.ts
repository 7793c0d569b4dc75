import type * as z from 'zod';
import type { Channel, ChannelInfo } from '../../channels/channels';
import type { FloatImage } from '../../image/image';
import { computeStages } from '../../image-processing/stage-order';
import type { Stage } from '../../image-processing/stages';

/** A color is linear RGB, a vector is signed XYZ, and a scalar or a mask has one channel. */
export type ValueKind = ChannelInfo['kind'];

export interface FilterTarget {
  /** The kind of value that the filter is to give. */
  kind: ValueKind;
  /** Whether the image repeats across its edges. */
  wraps: boolean;
  /** Its further inputs, of the image's size. `runFilter` adds those that the filter names in `files`, as linear RGB. */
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
  /** The labels of further gray inputs that a graph may wire to it, by their keys. */
  maps?: Readonly<Record<string, string>>;
  /** Each texel depends on that texel alone, and is changed in place, so it may be given any part of the image. */
  pointwise: boolean;
  /** On the calling thread. May overwrite the image, and may return it. With 2 or 4 channels, the last is straight alpha. */
  apply(image: FloatImage, parameters: z.output<z.ZodObject<Shape>>, target: FilterTarget): FloatImage;
  /**
   * For a filter that is not pointwise: the stages that lead from the image and its further inputs to the result. Every
   * thread calls it, so it only describes the work.
   */
  plan?(
    images: Stage[],
    parameters: z.output<z.ZodObject<Shape>>,
    target: Omit<FilterTarget, 'images'>,
  ): Stage;
}

type FilterDefinition<Type extends string, Shape extends z.ZodRawShape> = Omit<
  Filter<Type, Shape>,
  'apply' | 'plan'
> &
  (
    | { pointwise: true; apply: Filter<Type, Shape>['apply'] }
    | { pointwise: false; plan: NonNullable<Filter<Type, Shape>['plan']> }
  );

/** A pointwise filter gives `apply`, and any other gives `plan`. */
export function defineFilter<const Type extends string, Shape extends z.ZodRawShape>(
  filter: FilterDefinition<Type, Shape>,
): Filter<Type, Shape> {
  if (filter.pointwise) return filter;
  return {
    ...filter,
    apply: (image, parameters, target) =>
      computeStages((given) => filter.plan(given, parameters, target), [image, ...(target.images ?? [])]),
  };
}
