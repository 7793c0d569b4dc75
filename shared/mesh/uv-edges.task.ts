import { defineTask } from '../jobs/task';
import { uvEdges } from './uv-edges';

export const uvEdgesTask = defineTask('uv-edges', (input: Parameters<typeof uvEdges>) => uvEdges(...input));
