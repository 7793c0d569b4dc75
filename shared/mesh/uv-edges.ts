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
    for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + triangleCount); corner++) {
      const [a, b] = [same[indices[corner]], same[indices[corner % 3 === 2 ? corner - 2 : corner + 1]]];
      keys[count++] = Math.min(a, b) * same.length + Math.max(a, b);
    }
  }
  keys.sort();
  const edges = { border: [] as number[], inner: [] as number[] };
  keys.forEach((key, at) => {
    if (key === keys[at - 1]) return;
    edges[key === keys[at + 1] ? 'inner' : 'border'].push(Math.floor(key / same.length), key % same.length);
  });
  return { border: toShared(Uint32Array.from(edges.border)), inner: toShared(Uint32Array.from(edges.inner)) };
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
