import type { FloatImage } from '../../image/image';
import { copyOf } from '../../image-processing/planes';
import { toShared } from '../../jobs/shared-memory';
import { defineTask } from '../../jobs/task';
import { applyFilter, type FilterSettings } from '.';
import type { FilterTarget } from './filter';

interface FilterImageInput {
  image: FloatImage;
  filter: FilterSettings;
  target: FilterTarget;
}

export const filterImageTask = defineTask(
  'filter-image',
  ({ image, filter, target }: FilterImageInput): FloatImage => {
    const result = applyFilter(copyOf(image), filter, target);
    return { ...result, data: toShared(result.data) };
  },
);
