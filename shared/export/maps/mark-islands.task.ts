import { defineTask } from '../../jobs/task';
import { markIslands } from '../inputs/uv-layout';

export const markIslandsTask = defineTask('mark-islands', markIslands);
