import { defineTask } from '../jobs/task';
import { subdivide } from './subdivide';

export const subdivideTask = defineTask('subdivide', (input: Parameters<typeof subdivide>) =>
  subdivide(...input),
);
