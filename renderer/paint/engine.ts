import { operationsOf } from '../engine/engine';
import type * as brushes from '../engine/operations/brushes';
import type * as paint from '../engine/operations/paint';

export const engine = operationsOf<typeof paint>('paint');
export const brushEngine = operationsOf<typeof brushes>('brushes');
