import type { Vector3 } from '../mesh/mesh';
import type { Tracer } from './tracer';

export interface RayHit {
  triangle: number;
  /** The weights of the triangle's second and third corner. The first has the rest. */
  baryU: number;
  baryV: number;
  distance: number;
}

/** The nearest triangle along a ray, from either side. The direction may have any length. */
export function castRay(
  tracer: Tracer,
  origin: Readonly<Vector3>,
  direction: Readonly<Vector3>,
  { length = Infinity, group = 0 } = {},
): RayHit | undefined {
  const { rays, hits, hitWords } = tracer;
  const scale = 1 / Math.hypot(...direction);
  for (let axis = 0; axis < 3; axis++) {
    rays[axis] = origin[axis];
    rays[4 + axis] = direction[axis] * scale;
  }
  rays[3] = length;
  rays[7] = group;
  tracer.castNearest(1);
  if (hitWords[3] < 0) return undefined;
  return { triangle: hitWords[3], baryU: hits[1], baryV: hits[2], distance: hits[0] };
}
