// Skew correction turns rays perpendicular to each face. At an edge between two faces that would tear the cage open,
// so it fades out toward such edges, over the width of the tear.
import { allocateShared, toShared } from '../../jobs/shared-memory';
import { saturate, smoothstep } from '../../math/scalar';
import { dot } from '../../math/vectors';
import { planeNormal } from '../../mesh/interpolate';
import { triangleCount, type Mesh } from '../../mesh/mesh';
import { weldedVertices } from './cage';

/** The edges at which the low-poly bends, listed for each vertex. */
export interface Creases {
  /** For each corner of the mesh, where its vertex's edges begin and end in `edges`. */
  spans: Uint32Array;
  /** Two ends, and the width of the fade for each unit of ray distance. */
  edges: Float32Array;
}

const EDGE_FLOATS = 7;
/** The cosine of half a degree. */
const FLAT_COSINE = 0.99996;
const MIN_FADE = 0.25;

export function findCreases(mesh: Mesh): Creases {
  const { positions, indices } = mesh;
  const welded = weldedVertices(mesh);
  const planes = new Float64Array(indices.length);
  const firstFace = new Map<number, number>();
  const atVertex: number[][] = [];
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    if (planeNormal(mesh, triangle, planes, 3 * triangle) === 0) continue;
    for (let side = 0; side < 3; side++) {
      const a = welded[indices[3 * triangle + side]];
      const b = welded[indices[3 * triangle + ((side + 1) % 3)]];
      const key = Math.min(a, b) * welded.length + Math.max(a, b);
      const other = firstFace.get(key);
      if (other === undefined) {
        firstFace.set(key, triangle);
        continue;
      }
      firstFace.delete(key);
      const cosine = dot(planes, 3 * triangle, planes, 3 * other);
      if (cosine > FLAT_COSINE) continue;
      const fade = Math.max(Math.sqrt((1 - cosine) / Math.max(1 + cosine, 1 - cosine)), MIN_FADE);
      const edge = [...positions.subarray(3 * a, 3 * a + 3), ...positions.subarray(3 * b, 3 * b + 3), fade];
      for (const vertex of [a, b]) (atVertex[vertex] ??= []).push(...edge);
    }
  }
  const starts = new Uint32Array(welded.length + 1);
  welded.forEach((_, vertex) => (starts[vertex + 1] = starts[vertex] + (atVertex[vertex]?.length ?? 0)));
  const spans = allocateShared(Uint32Array, 2 * indices.length);
  indices.forEach((vertex, corner) =>
    spans.set(starts.subarray(welded[vertex], welded[vertex] + 2), 2 * corner),
  );
  return { spans, edges: toShared(Float32Array.from(atVertex.flat())) };
}

/** 0 on a crease that touches the triangle, and 1 clear of all of them. */
export function freedomFromCreases(
  { spans, edges }: Creases,
  triangle: number,
  point: Float64Array,
  rayDistance: number,
): number {
  let least = 1;
  for (let span = 6 * triangle; span < 6 * triangle + 6; span += 2) {
    for (let at = spans[span]; at < spans[span + 1]; at += EDGE_FLOATS) {
      const share = distanceToEdge(edges, at, point) / (rayDistance * edges[at + 6]);
      if (share < least) least = share;
    }
  }
  return smoothstep(0, 1, least);
}

function distanceToEdge(edges: Float32Array, at: number, point: Float64Array): number {
  let along = 0;
  let edgeSquared = 0;
  let pointSquared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const edge = edges[at + 3 + axis] - edges[at + axis];
    const offset = point[axis] - edges[at + axis];
    along += edge * offset;
    edgeSquared += edge * edge;
    pointSquared += offset * offset;
  }
  const share = saturate(along / edgeSquared);
  return Math.sqrt(Math.max(pointSquared - share * (2 * along - share * edgeSquared), 0));
}
