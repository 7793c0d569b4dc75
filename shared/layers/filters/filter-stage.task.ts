import type { FloatImage, Rectangle } from '../../image/image';
import { channelsLike } from '../../image-processing/planes';
import { stagesOf, type ImageShape } from '../../image-processing/stage-order';
import { mapTexels, type Stage } from '../../image-processing/stages';
import { defineTask } from '../../jobs/task';
import { filterOf, type FilterStep } from '.';

/** One use of a filter, on images of these shapes. */
export interface FilterWork extends FilterStep {
  wraps: boolean;
  shapes: ImageShape[];
}

export function stagesOfFilter({ filter, kind, wraps, shapes }: FilterWork): Stage[] {
  const { plan, apply } = filterOf(filter);
  return stagesOf(
    (given) =>
      plan?.(given, filter, { kind, wraps }) ??
      mapTexels([given[0]], channelsLike(given[0], kind === 'scalar' ? 1 : 3), ([piece]) =>
        apply(piece, filter, { kind, wraps }),
      ),
    shapes,
  );
}

interface StagePiece {
  work: FilterWork;
  index: number;
  inputs: FloatImage[];
  output: FloatImage;
  area: Rectangle;
}

export const filterStageTask = defineTask(
  'filter-stage',
  ({ work, index, inputs, output, area }: StagePiece) =>
    stagesOfFilter(work)[index].fill?.(inputs, output, area),
);
