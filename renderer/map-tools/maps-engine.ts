import { operationsOf } from '../engine/engine';
import type * as maps from '../engine/operations/maps';

export const mapsEngine = operationsOf<typeof maps>('maps');
