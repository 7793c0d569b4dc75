import { vec3 } from 'gl-matrix';
import { allocateShared } from '../../jobs/shared-memory';
import { normalize } from '../../math/vectors';
import type { Mesh } from '../../mesh/mesh';
import { firstEqualPoints } from '../../mesh/weld';
import type { Creases } from './creases';

/** Where rays start, and which way they run. */
export interface Cage {
  /** For each vertex of the low-poly, the direction opposite to its ray's. */
  outward: Float32Array;
  /** `outward` reaches from the vertex to a cage from a file, and so gives the length too. */
  isFromFile: boolean;
  distance: number;
  skew: number;
  /** Present where `skew` is above 0. */
  creases?: Creases;
}

/** For each vertex, the first vertex of its object at the same position. Objects that only touch stay apart. */
export function weldedVertices({ positions, indices, parts }: Mesh): Int32Array {
  const points = new Float32Array((positions.length / 3) * 4);
  const objects = new Map(parts.map(({ object }, index) => [object, index]));
  for (const { object, firstTriangle, triangleCount } of parts) {
    const number = objects.get(object) ?? 0;
    for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + triangleCount); corner++) {
      const vertex = indices[corner];
      for (let axis = 0; axis < 3; axis++) points[4 * vertex + axis] = positions[3 * vertex + axis];
      points[4 * vertex + 3] = number;
    }
  }
  return firstEqualPoints(points, 4);
}

/**
 * The mean of the normals that meet at each vertex, weighted by the angles of their corners. Rays along these
 * leave no gap at a hard edge. Where the mesh is smooth, they are its own normals.
 */
export function averagedNormals(mesh: Mesh): Float32Array {
  const { positions, normals, indices } = mesh;
  const welded = weldedVertices(mesh);
  const sums = new Float64Array(normals.length);
  const [next, previous] = [vec3.create(), vec3.create()];
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = indices[corner];
    const start = corner - (corner % 3);
    for (let axis = 0; axis < 3; axis++) {
      const own = positions[3 * vertex + axis];
      next[axis] = positions[3 * indices[start + ((corner + 1) % 3)] + axis] - own;
      previous[axis] = positions[3 * indices[start + ((corner + 2) % 3)] + axis] - own;
    }
    const angle = vec3.angle(next, previous);
    for (let axis = 0; axis < 3; axis++)
      sums[3 * welded[vertex] + axis] += angle * normals[3 * vertex + axis];
  }
  const averaged = allocateShared(Float32Array, normals.length);
  for (let at = 0; at < averaged.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) averaged[at + axis] = sums[3 * welded[at / 3] + axis];
    // The two sides of a sheet cancel.
    if (normalize(averaged, at) < 1e-3) averaged.set(normals.subarray(at, at + 3), at);
  }
  return averaged;
}
