import { defineTask } from '../jobs/task';
import { markIslands } from './uv-layout';

export const markIslandsTask = defineTask('mark-islands', markIslands);
