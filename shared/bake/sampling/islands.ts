import { allocateShared } from '../../jobs/shared-memory';
import { triangleCount } from '../../mesh/mesh';
import { firstEqualPoints } from '../../mesh/weld';
import type { BakeJob } from '../scene/job';

/** For each triangle, a number above 0 that it shares with those that it is joined to in space and in UVs. */
export function islandsOf({ scene: { low }, uvSet }: BakeJob): Int32Array {
  const { positions, indices } = low;
  const uvs = (uvSet === 1 && low.uvs2) || low.uvs;
  const points = new Float32Array((5 * positions.length) / 3).map((_, at) => {
    const [vertex, part] = [Math.floor(at / 5), at % 5];
    return part < 3 ? positions[3 * vertex + part] : uvs[2 * vertex + part - 3];
  });
  const parents = firstEqualPoints(points, 5);
  const rootOf = (vertex: number): number => {
    while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  indices.forEach((vertex, corner) => (parents[rootOf(vertex)] = rootOf(indices[corner - (corner % 3)])));
  const islands = allocateShared(Int32Array, triangleCount(low));
  for (let triangle = 0; triangle < islands.length; triangle++)
    islands[triangle] = 1 + rootOf(indices[3 * triangle]);
  return islands;
}
