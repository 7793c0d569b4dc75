import { allocateShared } from '../../jobs/shared-memory';
import { defineTask } from '../../jobs/task';
import { triangleCount, type Mesh } from '../../mesh/mesh';
import { weldedVertices } from './cage';
import { joinByTriangles, rootOf } from '../../mesh/disjoint-sets';

/** The connected pieces of a mesh's objects. */
export interface Pieces {
  count: number;
  /** From 0 up. Absent where the mesh is one piece. */
  ofTriangle?: Int32Array;
}

function numberPieces(mesh: Mesh, parents: Int32Array): Required<Pieces> {
  const numbers = new Int32Array(parents.length).fill(-1);
  const ofTriangle = allocateShared(Int32Array, triangleCount(mesh));
  let count = 0;
  for (let triangle = 0; triangle < ofTriangle.length; triangle++) {
    const root = rootOf(parents, mesh.indices[3 * triangle]);
    if (numbers[root] < 0) numbers[root] = count++;
    ofTriangle[triangle] = numbers[root];
  }
  return { count, ofTriangle };
}

/** A sculpt is usually one piece by its indices alone, which spares welding it. */
function isOnePiece({ positions, indices }: Mesh): boolean {
  const parents = new Int32Array(positions.length / 3);
  for (let vertex = 0; vertex < parents.length; vertex++) parents[vertex] = vertex;
  joinByTriangles(parents, indices);
  let roots = 0;
  for (let vertex = 0; vertex < parents.length; vertex++) if (parents[vertex] === vertex) roots++;
  return roots === 1;
}

export function findPieces(mesh: Mesh): Pieces {
  return isOnePiece(mesh)
    ? { count: 1 }
    : numberPieces(mesh, joinByTriangles(weldedVertices(mesh), mesh.indices));
}

export const piecesTask = defineTask('pieces', findPieces);
