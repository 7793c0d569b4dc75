import { allocateShared } from '../jobs/shared-memory';
import { LIMITS } from '../problems/limits';
import { VeneerError } from '../problems/problem';
import type { Mesh, MeshPart } from './mesh';
import { completeNormals } from './normals';
import type { Polygons } from './polygons';
import { triangulateFace } from './triangulate';
import { weldCorners } from './weld';

export function checkTriangleCount(count: number): void {
  if (count <= LIMITS.triangles) return;
  const limit = `${LIMITS.triangles / 1e6} million`;
  throw new VeneerError(
    'too-large',
    `it is past the limit of ${limit} triangles; decimate it or save it in parts`,
  );
}

export function noFaces(): VeneerError {
  return new VeneerError('no-faces', 'it has no faces; export it as a polygon mesh, not as points or curves');
}

/**
 * Turns a file's faces into a mesh: checks them, computes the normals that are missing, triangulates, and welds.
 * It may change the arrays that it is given. Every face must have three corners or more.
 */
export function buildMesh(polygons: Polygons): Mesh {
  const triangles = polygons.positions.indices.length - 2 * (polygons.faceStarts.length - 1);
  if (triangles <= 0) throw noFaces();
  checkTriangleCount(triangles);
  checkPositions(polygons);
  for (const attribute of [polygons.uvs, polygons.uvs2, polygons.colors, polygons.tangents]) {
    if (attribute) zeroNonFinite(attribute.values);
  }
  const { vertexOfCorner, vertices } = weldCorners({ ...polygons, normals: completeNormals(polygons) });
  return { ...vertices, ...triangulate(polygons, vertexOfCorner, triangles) } as Mesh;
}

function checkPositions({ positions: { values, indices }, faceStarts }: Polygons): void {
  const count = values.length / 3;
  for (let corner = 0; corner < indices.length; corner++) {
    if (indices[corner] >= 0 && indices[corner] < count) continue;
    const face = faceStarts.findIndex((start) => start > corner);
    throw new VeneerError(
      'damaged-file',
      `face ${face} uses a vertex that is not among its ${count}; export it again`,
    );
  }
  for (let at = 0; at < values.length; at++) {
    if (Number.isFinite(values[at])) continue;
    const vertex = Math.floor(at / 3) + 1;
    throw new VeneerError(
      'damaged-file',
      `vertex ${vertex} has no finite position; repair the mesh and export it again`,
    );
  }
}

function zeroNonFinite(values: Float32Array): void {
  for (let at = 0; at < values.length; at++) if (!Number.isFinite(values[at])) values[at] = 0;
}

interface FaceGroup {
  object: string;
  material: string;
  ranges: [first: number, end: number][];
}

/** Gathers the runs of each object and material, so that a file that switches often still has few parts. */
function groupRuns({ runs, faceStarts }: Polygons): FaceGroup[] {
  const groups = new Map<string, FaceGroup>();
  runs.forEach(({ object, material, firstFace }, index) => {
    const end = runs[index + 1]?.firstFace ?? faceStarts.length - 1;
    if (end === firstFace) return;
    const key = `${object.length}:${object}${material}`;
    const group = groups.get(key) ?? { object, material, ranges: [] };
    group.ranges.push([firstFace, end]);
    groups.set(key, group);
  });
  return [...groups.values()];
}

function triangulate(
  polygons: Polygons,
  vertexOfCorner: Uint32Array,
  triangles: number,
): Pick<Mesh, 'indices' | 'parts' | 'slots'> {
  const { positions, faceStarts } = polygons;
  const groups = groupRuns(polygons);
  const isDone = 3 * triangles === vertexOfCorner.length && groups.every(({ ranges }) => ranges.length === 1);
  const indices = isDone ? vertexOfCorner : allocateShared(Uint32Array, 3 * triangles);
  const slots = new Map<string, number>();
  let at = 0;
  const parts = groups.map(({ object, material, ranges }): MeshPart => {
    const firstTriangle = at / 3;
    for (const [first, end] of ranges) {
      if (isDone) at = 3 * end;
      else at = triangulateRange(positions, faceStarts.subarray(first, end + 1), indices, at);
    }
    const slot = slots.get(material) ?? slots.size;
    slots.set(material, slot);
    return { object, slot, firstTriangle, triangleCount: at / 3 - firstTriangle };
  });
  if (!isDone) for (let i = 0; i < at; i++) indices[i] = vertexOfCorner[indices[i]];
  return { indices: indices.subarray(0, at), parts, slots: [...slots.keys()] };
}

function triangulateRange(
  positions: Polygons['positions'],
  starts: Uint32Array,
  out: Uint32Array,
  at: number,
): number {
  for (let face = 0; face + 1 < starts.length; face++) {
    at = triangulateFace(positions, starts[face], starts[face + 1], out, at);
  }
  return at;
}
