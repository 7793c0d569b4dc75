import { allocateShared } from '../jobs/shared-memory';
import { joinByTriangles, rootOf } from './disjoint-sets';
import { triangleCount, type Mesh } from './mesh';
import { firstEqualPoints } from './weld';

/** For each triangle, the number of its island in `uvs`, from 1 up. */
export function uvIslandsOf(mesh: Mesh, uvs: Float32Array): Int32Array {
  const { positions, indices } = mesh;
  const points = new Float32Array((5 * positions.length) / 3).map((_, at) => {
    const [vertex, part] = [Math.floor(at / 5), at % 5];
    return part < 3 ? positions[3 * vertex + part] : uvs[2 * vertex + part - 3];
  });
  const parents = joinByTriangles(firstEqualPoints(points, 5), indices);
  const islands = allocateShared(Int32Array, triangleCount(mesh));
  for (let triangle = 0; triangle < islands.length; triangle++)
    islands[triangle] = 1 + rootOf(parents, indices[3 * triangle]);
  return islands;
}
