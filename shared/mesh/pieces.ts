// Connected pieces, or loose parts: the sets of triangles that are joined through shared positions.
import { allocateShared } from '../jobs/shared-memory';
import { triangleCount, type Mesh, type Vector3 } from './mesh';
import { firstEqualPoints } from './weld';

/** Its measures are integrals over the surface, so they do not depend on the triangulation or the vertex order. */
export interface Piece {
  object: string;
  /** The centroid of its surface. */
  center: Vector3;
  /** The root mean square distance of its surface from the center. */
  radius: number;
}

export interface MeshPieces {
  /** An index into `pieces`. */
  pieceOfTriangle: Int32Array;
  pieces: Piece[];
}

/** How far a piece may have moved or grown and still be recognized, as a fraction of its radius. */
const TOLERANCE = 0.25;

/** Union-find. Each triangle gets the lowest triangle of its piece. */
function rootsOf(mesh: Mesh): Int32Array {
  const points = firstEqualPoints(mesh.positions, 3);
  const parents = Int32Array.from({ length: triangleCount(mesh) }, (_, triangle) => triangle);
  function find(triangle: number): number {
    while (parents[triangle] !== triangle) triangle = parents[triangle] = parents[parents[triangle]];
    return triangle;
  }
  // Objects are visited one after another, so that two that touch are not joined.
  const parts = mesh.parts.toSorted((a, b) => (a.object < b.object ? -1 : Number(a.object > b.object)));
  const [triangleAt, objectAt] = [new Int32Array(points.length), new Int32Array(points.length)];
  let object = 0;
  parts.forEach((part, index) => {
    if (part.object !== parts[index - 1]?.object) object++;
    for (
      let corner = 3 * part.firstTriangle;
      corner < 3 * (part.firstTriangle + part.triangleCount);
      corner++
    ) {
      const point = points[mesh.indices[corner]];
      const triangle = Math.floor(corner / 3);
      if (objectAt[point] === object) {
        const a = find(triangle);
        const b = find(triangleAt[point]);
        parents[Math.max(a, b)] = Math.min(a, b);
      }
      objectAt[point] = object;
      triangleAt[point] = triangle;
    }
  });
  return parents.map((_, triangle) => find(triangle));
}

/** Adds a triangle's area, its first moments and its second moment about the origin to five sums. */
function addMoments({ positions, indices }: Mesh, triangle: number, sums: number[]): void {
  const a = 3 * indices[3 * triangle];
  const b = 3 * indices[3 * triangle + 1];
  const c = 3 * indices[3 * triangle + 2];
  const cross = (i: number, j: number): number =>
    (positions[b + i] - positions[a + i]) * (positions[c + j] - positions[a + j]) -
    (positions[b + j] - positions[a + j]) * (positions[c + i] - positions[a + i]);
  // A piece with no area still needs a center.
  const area = Math.hypot(cross(1, 2), cross(2, 0), cross(0, 1)) / 2 + 1e-100;
  sums[0] += area;
  for (let axis = 0; axis < 3; axis++) {
    const sum = positions[a + axis] + positions[b + axis] + positions[c + axis];
    const squares = positions[a + axis] ** 2 + positions[b + axis] ** 2 + positions[c + axis] ** 2;
    sums[1 + axis] += (area * sum) / 3;
    sums[4] += (area * (squares + sum ** 2)) / 12;
  }
}

function measurePieces(mesh: Mesh): MeshPieces {
  const roots = rootsOf(mesh);
  const pieceOfTriangle = allocateShared(Int32Array, roots.length);
  const found: { object: string; sums: number[] }[] = [];
  for (const { object, firstTriangle, triangleCount: count } of mesh.parts) {
    for (let triangle = firstTriangle; triangle < firstTriangle + count; triangle++) {
      const root = roots[triangle];
      pieceOfTriangle[triangle] =
        root === triangle ? found.push({ object, sums: [0, 0, 0, 0, 0] }) - 1 : pieceOfTriangle[root];
      addMoments(mesh, triangle, found[pieceOfTriangle[triangle]].sums);
    }
  }
  const pieces = found.map(({ object, sums: [area, x, y, z, second] }): Piece => {
    const center: Vector3 = [x / area, y / area, z / area];
    return { object, center, radius: Math.sqrt(Math.max(second / area - Math.hypot(...center) ** 2, 0)) };
  });
  return { pieceOfTriangle, pieces };
}

const known = new WeakMap<Mesh, MeshPieces>();

/**
 * The connected pieces of each object, in the mesh's own coordinates. UV seams, hard edges and material borders do
 * not split a piece. The result is memoized.
 * @example const piece = piecesOf(mesh).pieceOfTriangle[hit.triangle];
 */
export function piecesOf(mesh: Mesh): MeshPieces {
  const pieces = known.get(mesh) ?? measurePieces(mesh);
  known.set(mesh, pieces);
  return pieces;
}

/**
 * The index of the piece that has about the place and size of `wanted`, or -1. It is looked for in the object of
 * that name, or in all objects if none has the name any more.
 */
export function findPiece(pieces: readonly Piece[], wanted: Piece): number {
  const isRenamed = !pieces.some(({ object }) => object === wanted.object);
  const [x, y, z] = wanted.center;
  let [best, least] = [-1, TOLERANCE * wanted.radius];
  pieces.forEach(({ object, center, radius }, index) => {
    if (!isRenamed && object !== wanted.object) return;
    const error = Math.hypot(center[0] - x, center[1] - y, center[2] - z) + Math.abs(radius - wanted.radius);
    if (error <= least) [best, least] = [index, error];
  });
  return best;
}
