import { cosineOfTurns, sineOfTurns } from '../../math/sequences';
import { fromAxisFrame, dot } from '../../math/vectors';
import type { SurfacePoints } from './surface-points';

/**
 * Writes a cosine-weighted direction from a point, given two numbers from 0 to 1. `side` is 1 for the front
 * and -1 for the back. One that the smooth normal would send through the point's own face is mirrored in it.
 */
export function writeDiffuseDirection(
  { normals, planes }: SurfacePoints,
  index: number,
  side: number,
  rise: number,
  turn: number,
  rays: Float32Array,
  at: number,
): void {
  const across = Math.sqrt(1 - rise);
  const x = across * cosineOfTurns(turn);
  fromAxisFrame(normals, 3 * index, x, across * sineOfTurns(turn), side * Math.sqrt(rise), rays, at);
  const height = dot(rays, at, planes, 3 * index);
  if (side * height >= 0) return;
  for (let axis = 0; axis < 3; axis++) rays[at + axis] -= 2 * height * planes[3 * index + axis];
}
