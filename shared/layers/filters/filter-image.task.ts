import type { FloatImage } from '../../image/image';
import { toShared } from '../../jobs/shared-memory';
import { defineTask } from '../../jobs/task';
import { copyOf } from '../../pictures/planes';
import { applyFilter, type FilterSettings } from '.';
import type { FilterTarget } from './filter';

interface Filtering {
  image: FloatImage;
  filter: FilterSettings;
  target: FilterTarget;
}

export const filterImageTask = defineTask(
  'filter-image',
  ({ image, filter, target }: Filtering): FloatImage => {
    const result = applyFilter(copyOf(image), filter, target);
    return { ...result, data: toShared(result.data) };
  },
);
