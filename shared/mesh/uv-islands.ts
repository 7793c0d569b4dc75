import { allocateShared } from '../jobs/shared-memory';
import { joinByTriangles, rootOf } from './disjoint-sets';
import { triangleCount, type Mesh } from './mesh';
import { firstEqualPoints } from './weld';

/** For each triangle, the number of its island in `uvs`, from 1 up. */
export function uvIslandsOf(mesh: Mesh, uvs: Float32Array): Int32Array {
  const { positions, indices } = mesh;
  const points = new Float32Array((5 * positions.length) / 3);
  for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
    for (let axis = 0; axis < 3; axis++) points[5 * vertex + axis] = positions[3 * vertex + axis];
    for (let axis = 0; axis < 2; axis++) points[5 * vertex + 3 + axis] = uvs[2 * vertex + axis];
  }
  const parents = joinByTriangles(firstEqualPoints(points, 5), indices);
  const islands = allocateShared(Int32Array, triangleCount(mesh));
  for (let triangle = 0; triangle < islands.length; triangle++)
    islands[triangle] = 1 + rootOf(parents, indices[3 * triangle]);
  return islands;
}
