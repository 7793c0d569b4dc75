import type { Vector3 } from '../../mesh/mesh';

/** Starts with non-integers, so that V8 stores every such vector as doubles and never changes its layout. */
export const vector = (): Vector3 => [0.5, 0.5, 0.5];
