import { allocateShared } from '../../jobs/shared-memory';
import { defineTask } from '../../jobs/task';
import { dot } from '../../math/vectors';
import { triangleCount, type Mesh } from '../../mesh/mesh';
import { weldedVertices } from './cage';
import { joinByTriangles, rootOf } from '../../mesh/disjoint-sets';

/** A mesh cut along its hard edges. Each array has one entry for each triangle. */
export interface SmoothPatches {
  /** Equal for triangles that are connected without crossing a hard edge. */
  patches: Int32Array;
  /** Equal for triangles that are connected at all. */
  pieces: Int32Array;
  /** Bit i is set if the edge from corner i is hard and has one patch on both sides, as where a crease fades out. */
  innerCreases: Uint8Array;
}

/** The cosine of 2 degrees. Normals that differ by less were split by rounding, or at a UV seam. */
const SMOOTH_COSINE = 0.9994;
/** Bounds the search at a position where thousands of faces meet. */
const MAX_NORMALS = 64;

export const smoothPatchesTask = defineTask('smooth-patches', (mesh: Mesh): SmoothPatches => {
  const welded = weldedVertices(mesh);
  const { smooth, isSplit } = weldSmoothly(mesh, welded);
  const [patches, pieces] = [smooth, welded].map((joined) => {
    const parents = joinByTriangles(joined.slice(), mesh.indices);
    const ofTriangle = allocateShared(Int32Array, triangleCount(mesh));
    for (let triangle = 0; triangle < ofTriangle.length; triangle++)
      ofTriangle[triangle] = rootOf(parents, mesh.indices[3 * triangle]);
    return ofTriangle;
  });

  const innerCreases = allocateShared(Uint8Array, patches.length);
  const openEdges = new Map<number, number>();
  const { indices } = mesh;
  const endOf = (corner: number): number => indices[corner % 3 === 2 ? corner - 2 : corner + 1];
  for (let corner = 0; corner < indices.length; corner++) {
    const [from, to] = [indices[corner], endOf(corner)];
    if (!isSplit[welded[from]] && !isSplit[welded[to]]) continue;
    const reversed = welded[to] * welded.length + welded[from];
    const twin = openEdges.get(reversed);
    if (twin === undefined) {
      openEdges.set(welded[from] * welded.length + welded[to], corner);
      continue;
    }
    openEdges.delete(reversed);
    const isHard = smooth[from] !== smooth[endOf(twin)] || smooth[to] !== smooth[indices[twin]];
    if (!isHard || patches[Math.floor(corner / 3)] !== patches[Math.floor(twin / 3)]) continue;
    for (const each of [corner, twin]) innerCreases[Math.floor(each / 3)] |= 1 << (each % 3);
  }
  return { patches, pieces, innerCreases };
});

/** For each vertex, the first one with its position and normal, and for each welded one, whether it has several normals. */
function weldSmoothly({ normals }: Mesh, welded: Int32Array): { smooth: Int32Array; isSplit: Uint8Array } {
  const smooth = new Int32Array(welded.length);
  const isSplit = new Uint8Array(welded.length);
  const nextNormal = new Int32Array(welded.length).fill(-1);
  welded.forEach((first, vertex) => {
    let [other, last] = [first, first];
    for (let tried = 0; other >= 0 && dot(normals, 3 * other, normals, 3 * vertex) < SMOOTH_COSINE; tried++) {
      last = other;
      other = tried < MAX_NORMALS ? nextNormal[other] : -1;
    }
    smooth[vertex] = other < 0 ? vertex : other;
    if (other >= 0 || vertex === first) return;
    nextNormal[last] = vertex;
    isSplit[first] = 1;
  });
  return { smooth, isSplit };
}
