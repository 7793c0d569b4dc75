import type { FloatImage } from '../../image/image';
import { defineTask } from '../../jobs/task';
import { prefilter } from './prefilter';

type Input = { pyramid: FloatImage[] } & Parameters<typeof prefilter>[1];

export const prefilterEnvironmentTask = defineTask('prefilter-environment', ({ pyramid, ...level }: Input) =>
  prefilter(pyramid, level),
);
