import type { FloatImage } from '../../image/image';
import { defineTask } from '../../jobs/task';
import { applyFilter } from '../filters';
import type { WholeFilter } from './node';

/** The source is overwritten. The target may be the source itself. */
export const filterWholeTask = defineTask(
  'filter-whole',
  ({ source, target, filter, kind, wraps }: WholeFilter & { source: FloatImage; target: FloatImage }) => {
    const result = applyFilter(source, filter, { kind, wraps });
    if (result.data !== target.data) target.data.set(result.data);
  },
);
