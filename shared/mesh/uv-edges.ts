import { toShared } from '../jobs/shared-memory';
import type { Mesh } from './mesh';

/** Each edge of a UV layout once, as a pair of vertices. */
export interface UvEdges {
  /** The outlines of the islands. */
  border: Uint32Array;
  inner: Uint32Array;
}

/** `slots` are indices into `Mesh.slots`. */
export function uvEdges({ indices, parts }: Mesh, uvs: Float32Array, slots: readonly number[]): UvEdges {
  const same = firstWithSameUv(uvs);
  const shown = parts.filter(({ slot }) => slots.includes(slot));
  const keys = new Float64Array(shown.reduce((sum, { triangleCount }) => sum + 3 * triangleCount, 0));
  let count = 0;
  for (const { firstTriangle, triangleCount } of shown) {
    for (let first = 3 * firstTriangle; first < 3 * (firstTriangle + triangleCount); first += 3) {
      const corners = [same[indices[first]], same[indices[first + 1]], same[indices[first + 2]]];
      const turnsLeft = isCounterClockwise(uvs, corners);
      corners.forEach((a, corner) => {
        const b = corners[(corner + 1) % 3];
        // The lowest bit is the side that the triangle lies on. Stacked islands have theirs on the same side.
        keys[count++] = 2 * (Math.min(a, b) * same.length + Math.max(a, b)) + Number(a < b === turnsLeft);
      });
    }
  }
  keys.sort();
  const edges = { border: [] as number[], inner: [] as number[] };
  for (let start = 0, end = 0; start < keys.length; start = end) {
    const edge = Math.floor(keys[start] / 2);
    while (Math.floor(keys[end] / 2) === edge) end++;
    edges[keys[start] === keys[end - 1] ? 'border' : 'inner'].push(
      Math.floor(edge / same.length),
      edge % same.length,
    );
  }
  return { border: toShared(Uint32Array.from(edges.border)), inner: toShared(Uint32Array.from(edges.inner)) };
}

function isCounterClockwise(uvs: Float32Array, [a, b, c]: number[]): boolean {
  const along = (vertex: number, axis: number): number => uvs[2 * vertex + axis] - uvs[2 * a + axis];
  return along(b, 0) * along(c, 1) > along(b, 1) * along(c, 0);
}

/** A hard edge splits vertices too, but is no seam. */
function firstWithSameUv(uvs: Float32Array): Uint32Array {
  const same = new Uint32Array(uvs.length / 2);
  const order = same.map((_, vertex) => vertex);
  const compare = (a: number, b: number): number =>
    uvs[2 * a] - uvs[2 * b] || uvs[2 * a + 1] - uvs[2 * b + 1];
  order.sort(compare).forEach((vertex, at) => {
    same[vertex] = at > 0 && compare(vertex, order[at - 1]) === 0 ? same[order[at - 1]] : vertex;
  });
  return same;
}
