// Longest-edge bisection (Rivara 1984). Whether an edge is split depends on its length alone, so neighbors agree.
import { toShared } from '../jobs/shared-memory';
import { triangleCount, type Mesh, type Vector3 } from '../mesh/mesh';
import { slotAreas, textureWidthOf } from '../mesh/texture-width';
import { firstEqualPoints } from '../mesh/weld';

/** Vertices at the same position, as on both sides of a seam or a hard edge, share these, and so cannot move apart. */
export interface Displaceable extends Mesh {
  /** The displacement for a height of one texture width. It is zero where two material slots meet. */
  offsets: Float32Array;
  /** Where the height is read. */
  heightUvs: Float32Array;
}

const ATTRIBUTES = { positions: 3, normals: 3, uvs: 2, uvs2: 2, tangents: 4, colors: 4, offsets: 3 } as const;

/** For each vertex: the mean normal at its place, as long as a texture is wide on the mesh. */
function offsetsOf(mesh: Mesh, places: Int32Array): Float32Array {
  const { normals, indices } = mesh;
  // The UDIM tiles of a material move as one surface, for which the first stands.
  const names = [...mesh.slots];
  for (const { slot, udim } of mesh.parts) if (udim) names[slot] = udim.slot;
  const areas = slotAreas(mesh);
  const widths = names.map((name) => textureWidthOf(areas.filter((_, slot) => names[slot] === name)));
  const [UNUSED, SHARED] = [-1, -2];
  const slotAt = new Int32Array(places.length).fill(UNUSED);
  for (const { slot: own, firstTriangle, triangleCount: count } of mesh.parts) {
    const slot = names.indexOf(names[own]);
    for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + count); corner++) {
      const place = places[indices[corner]];
      slotAt[place] = slotAt[place] === UNUSED || slotAt[place] === slot ? slot : SHARED;
    }
  }
  const sums = new Float32Array(normals.length);
  for (let at = 0; at < normals.length; at++) sums[3 * places[Math.floor(at / 3)] + (at % 3)] += normals[at];
  return sums.map((_, at) => {
    const place = places[Math.floor(at / 3)];
    const length = Math.hypot(sums[3 * place], sums[3 * place + 1], sums[3 * place + 2]);
    return slotAt[place] < 0 || length < 1e-6
      ? 0
      : (sums[3 * place + (at % 3)] * widths[slotAt[place]]) / length;
  });
}

function squaredEdges(positions: ArrayLike<number>, a: number, b: number, c: number): Vector3 {
  const edges: Vector3 = [0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    edges[0] += (positions[3 * a + axis] - positions[3 * b + axis]) ** 2;
    edges[1] += (positions[3 * b + axis] - positions[3 * c + axis]) ** 2;
    edges[2] += (positions[3 * c + axis] - positions[3 * a + axis]) ** 2;
  }
  return edges;
}

/** The least squared edge length that keeps within the count. Slivers split far more than their area says. */
function edgeLimit(mesh: Mesh, triangles: number): number {
  const { positions, indices } = mesh;
  const area = slotAreas(mesh).reduce((sum, { surface }) => sum + surface, 0);
  if (triangleCount(mesh) >= triangles || area === 0) return Infinity;
  let [limit, count] = [(4 * area) / triangles, Infinity];
  function countSplits(ab: number, bc: number, ca: number): void {
    if (count > triangles || !(Math.max(ab, bc, ca) > limit)) return;
    if (ab < bc || ab < ca) return countSplits(bc, ca, ab);
    const median = (2 * bc + 2 * ca - ab) / 4;
    count++;
    countSplits(ab / 4, median, ca);
    countSplits(ab / 4, bc, median);
  }
  while (count > triangles) {
    limit *= 1.25;
    count = triangleCount(mesh);
    for (let at = 0; at < indices.length && count <= triangles; at += 3) {
      countSplits(...squaredEdges(positions, indices[at], indices[at + 1], indices[at + 2]));
    }
  }
  return limit;
}

/** A key for an undirected edge. */
function edgeKey(a: number, b: number): number {
  return Math.min(a, b) * 2 ** 26 + Math.max(a, b);
}

/** Divides a mesh into at most about as many triangles as asked. Heights are read at `heightUvs`, one of its UV sets. */
export function subdivide(mesh: Mesh, triangles: number, heightUvs: 'uvs' | 'uvs2'): Displaceable {
  const firstPlaces = firstEqualPoints(mesh.positions, 3);
  const source = { ...mesh, offsets: offsetsOf(mesh, firstPlaces) };
  const attributes = (Object.keys(ATTRIBUTES) as (keyof typeof ATTRIBUTES)[]).flatMap((name) =>
    source[name] ? [{ name, width: ATTRIBUTES[name], values: Array.from(source[name]) }] : [],
  );
  const positions = attributes[0].values;
  const places = Array.from(firstPlaces);
  const [midpoints, midplaces] = [new Map<number, number>(), new Map<number, number>()];
  const limit = edgeLimit(mesh, triangles);
  const indices: number[] = [];

  function midpoint(a: number, b: number): number {
    const known = midpoints.get(edgeKey(a, b));
    if (known !== undefined) return known;
    const vertex = places.length;
    for (const { width, values } of attributes) {
      for (let i = 0; i < width; i++) values.push((values[a * width + i] + values[b * width + i]) / 2);
    }
    const edge = edgeKey(places[a], places[b]);
    places.push(midplaces.get(edge) ?? vertex);
    midplaces.set(edge, places[vertex]);
    midpoints.set(edgeKey(a, b), vertex);
    return vertex;
  }

  function split(a: number, b: number, c: number): void {
    const [ab, bc, ca] = squaredEdges(positions, a, b, c);
    if (!(Math.max(ab, bc, ca) > limit)) return void indices.push(a, b, c);
    if (ab < bc || ab < ca) return split(b, c, a);
    const middle = midpoint(a, b);
    split(a, middle, c);
    split(middle, b, c);
  }

  const parts = mesh.parts.map((part) => {
    const firstTriangle = indices.length / 3;
    for (let at = 3 * part.firstTriangle; at < 3 * (part.firstTriangle + part.triangleCount); at += 3) {
      split(mesh.indices[at], mesh.indices[at + 1], mesh.indices[at + 2]);
    }
    return { ...part, firstTriangle, triangleCount: indices.length / 3 - firstTriangle };
  });
  const vertices = Object.fromEntries(
    attributes.map(({ name, values }) => [name, toShared(new Float32Array(values))]),
  );
  const uvs = vertices[heightUvs] ?? vertices.uvs ?? new Float32Array(2 * places.length);
  // A tile cannot read another's texture, so each side of a border reads its own.
  const tiles = new Uint16Array(places.length);
  for (const { udim, firstTriangle, triangleCount: count } of parts)
    for (let at = 3 * firstTriangle; udim && at < 3 * (firstTriangle + count); at++)
      tiles[indices[at]] = udim.tile;
  const readAt = (vertex: number): number =>
    tiles[places[vertex]] === tiles[vertex] ? places[vertex] : vertex;
  return {
    ...source,
    ...vertices,
    parts,
    indices: toShared(new Uint32Array(indices)),
    heightUvs: toShared(uvs.map((_, at) => uvs[2 * readAt(at >> 1) + (at & 1)])),
  };
}
