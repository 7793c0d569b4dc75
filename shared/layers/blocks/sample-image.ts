// Each texel averages the image over its own footprint, in the mip level where that is one to two texels across.
// A footprint of one texel is bilinear interpolation, so the same kernel magnifies.
import { hasAlpha } from '../../image/image';
import {
  add,
  below,
  div,
  dot,
  floor,
  fract,
  hypot,
  linear,
  max,
  min,
  mul,
  saturate,
  select,
  sub,
} from '../generators/field';
import type { Field, Flat } from '../generators/field';
import { powerOfTwoBelow } from '../generators/functions';
import type { ProjectionChain } from '../stack/projection';
import { pick } from './adjust';
import { newPlane, runKernel, startedKernel, withCallback } from './block';
import { defineOperation } from './formula';
import { fillPage, MIN_WEIGHT, type PagedImage } from './image-pages';
import { neededResults, onlyWhere } from './needed';
import type { SourceCoordinates } from './projectors';
import { readThrough, type SourcePlacement } from './views';

interface ImageSampling extends SourcePlacement, Omit<PagedImage, 'repeats'> {
  /** The planes to give, where -1 is alpha. */
  planes: number[];
  /** For a tangent-space normal map, whose vectors turn with the projection: 1 if green is up, else -1. */
  green?: number;
}

/** A longer footprint is read from a coarser level. */
const MAX_ANISOTROPY = 8;

/** Tells the pages of one image from those of any other that this thread has read. */
let lastImage = 0;

export const sampleImage = defineOperation<ImageSampling>(([surface], sampling, size) => {
  const { placement, green, planes, transparent } = sampling;
  const repeats = [repeatsAlong(placement, 'wrapU'), repeatsAlong(placement, 'wrapV')];
  const source = { ...sampling, repeats, id: ++lastImage };
  return readThrough(size, surface, sampling, (view) => {
    // Most of a texture lies outside a decal.
    const shown = (placement.projector?.mode === 'decal' ? view.alpha : view.share) ?? 1;
    const sample = ([u, v, ux, vx, uy, vy]: Field[]): Field[] => {
      const [right, up]: Flat[] = [
        [ux, vx],
        [uy, vy],
      ];
      const own = { at: [u, v] as const, steps: [right, up] };
      const parts = sampleView(own, source);
      return green && parts.length > 2 ? turnedNormals(own, parts, green) : parts;
    };
    const parts = onlyWhere(shown, [...view.at, ...view.steps.flat()], sample, { holdsImage: true }).map(
      (part) => select(below(0, shown), part, 0),
    );
    const value = { alpha: hasAlpha(sampling.levels[0]) ? parts.pop() : undefined, planes: parts };
    return pick.formula([value], { planes, alpha: transparent }, size);
  });
});

function repeatsAlong({ projector, tilings }: ProjectionChain, axis: 'wrapU' | 'wrapV'): boolean {
  const last = tilings.at(-1);
  return last ? last[axis] === 'repeat' : projector?.mode !== 'decal';
}

/** How many times smaller the level is; then the left, top, width and height of the box in its texels. */
function footprintOf({ at, steps: [right, up] }: SourceCoordinates, { levels }: PagedImage): Field[] {
  const sides = [levels[0].width, levels[0].height];
  const spans = sides.map((_, axis) => saturate(hypot(right[axis], up[axis])));
  const [across, down] = sides.map((side, axis) => mul(spans[axis], side));
  const minor = max(min(across, down), div(max(across, down), MAX_ANISOTROPY), 1);
  const reduction = min(powerOfTwoBelow(mul(minor, 1.0001)), 2 ** (levels.length - 1));
  const reduced = sides.map((side) => mul(-1, floor(div(-side, reduction))));
  const lengths = reduced.map((side, axis) => max(mul(spans[axis], side), 1));
  const center = [saturate(fract(at[0])), sub(1, saturate(fract(at[1])))];
  const corner = reduced.map((side, axis) => sub(mul(center[axis], side), mul(0.5, lengths[axis])));
  return [reduction, ...corner, ...lengths];
}

/** One field for each of the image's channels. */
function sampleView(view: SourceCoordinates, source: PagedImage & { id: number }): Field[] {
  const [red, green, blue, covered, area] = neededResults(
    { inputs: footprintOf(view, source), results: 5 },
    (block, footprint, newResult, used) => {
      const [sums, spare] = [used.map(newResult), newPlane()];
      withCallback(
        (address, level, left, top) => fillPage(source, spare, address, level, left, top),
        () => runKernel(block, 'sumImage', ...sums, startedKernel().imagePagesAt, source.id, ...footprint),
      );
      return sums;
    },
    { holdsImage: true },
  );
  const [full] = source.levels;
  const over = (sum: Field, total: Field): Field => select(below(0, total), div(sum, total), 0);
  const weight = source.transparent && hasAlpha(full) ? linear(area, MIN_WEIGHT, covered) : area;
  const color = (full.channels < 3 ? [red] : [red, green, blue]).map((sum) => over(sum, weight));
  return hasAlpha(full) ? [...color, over(covered, area)] : color;
}

/** The image's X and Y point the way that u and v grow. The planes keep their encoding. */
function turnedNormals(
  { steps: [right, up] }: SourceCoordinates,
  [red, green, ...rest]: Field[],
  greenSign: number,
): Field[] {
  const along = [sub(red, 0.5), mul(greenSign, sub(green, 0.5))].map((slope, axis) =>
    div(slope, hypot(right[axis], up[axis], 1e-15)),
  );
  return [add(0.5, dot(along, right)), linear(dot(along, up), greenSign, 0.5), ...rest];
}
