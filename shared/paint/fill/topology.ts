import { triangleCount, type Mesh } from '../../mesh/mesh';
import { firstEqualPoints } from '../../mesh/weld';

/** How triangles join in space, whatever their UVs. An edge is known by the corner that it starts from. */
interface Topology {
  /** For each corner, the first vertex at its position. */
  points: Int32Array;
  /** For each point, a corner that lies on it, and for each corner the next one on the same point, or -1. */
  firstCorners: Int32Array;
  nextCorners: Int32Array;
}

const topologies = new WeakMap<Mesh, Topology>();

export function topologyOf(mesh: Mesh): Topology {
  const known = topologies.get(mesh);
  if (known) return known;
  const first = firstEqualPoints(mesh.positions, 3);
  const points = Int32Array.from(mesh.indices, (vertex) => first[vertex]);
  const firstCorners = new Int32Array(first.length).fill(-1);
  const nextCorners = new Int32Array(points.length);
  for (let corner = 0; corner < points.length; corner++) {
    nextCorners[corner] = firstCorners[points[corner]];
    firstCorners[points[corner]] = corner;
  }
  topologies.set(mesh, { points, firstCorners, nextCorners });
  return topologyOf(mesh);
}

/** The next corner of the same triangle. */
export function following(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

/** Visits each triangle that joins these points, with its corners on them. */
export function forEachOnEdge(
  { points, firstCorners, nextCorners }: Topology,
  from: number,
  to: number,
  visit: (cornerOnFrom: number, cornerOnTo: number) => void,
): void {
  for (let corner = firstCorners[from]; corner >= 0; corner = nextCorners[corner]) {
    const next = following(corner);
    if (points[next] === to) visit(corner, next);
    else if (points[following(next)] === to) visit(corner, following(next));
  }
}

/** Whether a flood passes over an edge, given as two corners, to the triangle with the other two on its ends. */
export type Crossing = (from: number, to: number, otherFrom: number, otherTo: number) => boolean;

/** Sets `reached` to 1 for each triangle that can be reached from the seeds. */
export function flood(
  mesh: Mesh,
  seeds: readonly number[],
  crosses: Crossing,
  reached: Uint8Array = new Uint8Array(triangleCount(mesh)),
): Uint8Array {
  const topology = topologyOf(mesh);
  const open = [...seeds];
  for (const seed of seeds) reached[seed] = 1;
  for (let triangle = open.pop(); triangle !== undefined; triangle = open.pop()) {
    for (let from = 3 * triangle; from < 3 * triangle + 3; from++) {
      const to = following(from);
      forEachOnEdge(topology, topology.points[from], topology.points[to], (otherFrom, otherTo) => {
        const other = Math.floor(otherFrom / 3);
        if (reached[other] || !crosses(from, to, otherFrom, otherTo)) return;
        reached[other] = 1;
        open.push(other);
      });
    }
  }
  return reached;
}

/** The UV islands that hold these triangles. */
export function islandsOf(mesh: Mesh, seeds: readonly number[]): Uint8Array {
  const { uvs = new Float32Array(), indices } = mesh;
  const sharesUv = (a: number, b: number): boolean =>
    uvs[2 * indices[a]] === uvs[2 * indices[b]] && uvs[2 * indices[a] + 1] === uvs[2 * indices[b] + 1];
  return flood(
    mesh,
    seeds,
    (from, to, otherFrom, otherTo) => sharesUv(from, otherFrom) && sharesUv(to, otherTo),
  );
}
