import type { Vector3 } from '../mesh/mesh';

export interface Ray {
  origin: Vector3;
  /** Unit length. */
  direction: Vector3;
}
