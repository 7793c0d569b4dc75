import { defineTask } from '../jobs/task';
import { coarsen } from './coarsen';

export const coarsenTask = defineTask('coarsen', (input: Parameters<typeof coarsen>) => coarsen(...input));
