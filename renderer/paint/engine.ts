import { operationsOf } from '../engine/engine';
import type * as paint from '../engine/operations/paint';

export const engine = operationsOf<typeof paint>('paint');
