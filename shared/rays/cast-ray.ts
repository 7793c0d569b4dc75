import type { Vector3 } from '../mesh/mesh';
import type { HitFilter, Tracer } from './tracer';

export interface RayHit {
  triangle: number;
  /** Barycentrics of the triangle's second and third corner. */
  baryU: number;
  baryV: number;
  distance: number;
}

/** The nearest triangle along a ray, from either side. The direction may have any length. */
export function castRay(
  tracer: Tracer,
  origin: Readonly<Vector3>,
  direction: Readonly<Vector3>,
  { length = Infinity, group = 0, filter }: { length?: number; group?: number; filter?: HitFilter } = {},
): RayHit | undefined {
  const { rays, hits, hitWords } = tracer;
  const scale = 1 / Math.hypot(...direction);
  for (let axis = 0; axis < 3; axis++) {
    rays[axis] = origin[axis];
    rays[4 + axis] = direction[axis] * scale;
  }
  rays[3] = length;
  rays[7] = group;
  tracer.castNearest(1, filter);
  if (hitWords[3] < 0) return undefined;
  return { triangle: hitWords[3], baryU: hits[1], baryV: hits[2], distance: hits[0] };
}

/** Copies the ray at `from` to `to` in a batch, with its origin moved ahead and its length cut by `distance`. */
export function advanceRay(rays: Float32Array, from: number, distance: number, to: number): void {
  for (let axis = 0; axis < 3; axis++) rays[to + axis] = rays[from + axis] + distance * rays[from + 4 + axis];
  rays[to + 3] = rays[from + 3] - distance;
  rays.copyWithin(to + 4, from + 4, from + 8);
}
