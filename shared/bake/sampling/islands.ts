import { allocateShared } from '../../jobs/shared-memory';
import { triangleCount } from '../../mesh/mesh';
import { firstEqualPoints } from '../../mesh/weld';
import { joinByTriangles, rootOf } from '../scene/disjoint-sets';
import type { BakeJob } from '../scene/job';

/** For each triangle, the number of its UV island, from 1 up. */
export function islandsOf({ scene: { low }, uvSet }: BakeJob): Int32Array {
  const { positions, indices } = low;
  const uvs = (uvSet === 1 && low.uvs2) || low.uvs;
  const points = new Float32Array((5 * positions.length) / 3).map((_, at) => {
    const [vertex, part] = [Math.floor(at / 5), at % 5];
    return part < 3 ? positions[3 * vertex + part] : uvs[2 * vertex + part - 3];
  });
  const parents = joinByTriangles(firstEqualPoints(points, 5), indices);
  const islands = allocateShared(Int32Array, triangleCount(low));
  for (let triangle = 0; triangle < islands.length; triangle++)
    islands[triangle] = 1 + rootOf(parents, indices[3 * triangle]);
  return islands;
}
