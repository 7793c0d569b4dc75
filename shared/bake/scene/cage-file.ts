import { basename } from '../../files/paths';
import { loadMesh } from '../../formats/meshes/load-mesh';
import { loadGeometry } from '../../formats/meshes/load-model';
import type { Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import { helperObjectsOf } from '../../mesh/helper-objects';
import { interpolate } from '../../mesh/interpolate';
import { partOfTriangle, type Mesh, type Vector3 } from '../../mesh/mesh';
import { unsplit, type MeshSource } from '../../mesh/mesh-source';
import { splitByTile } from '../../mesh/split-by-tile';
import { inUnitsOf } from '../../mesh/units';
import { VeneerError } from '../../problems/problem';
import { castRay } from '../../rays/cast-ray';
import { buildRayTree } from '../../rays/ray-tree';
import { withTracer } from '../../rays/tracer';
import { averagedNormals, weldedVertices } from './cage';

/** From each vertex of the low-poly to its position on the cage. */
export async function offsetsToCage(context: Context, low: Mesh, path: string): Promise<Float32Array> {
  const cage = inUnitsOf(await loadGeometry(context, path), low);
  // A cage need not repeat the low-poly's collision hulls and lower levels of detail.
  const helpers = helperObjectsOf(low);
  const shown = low.indices.filter(
    (_, corner) => !helpers.has(low.parts[partOfTriangle(low, Math.floor(corner / 3))].object),
  );
  const paired = pairCorners(low, low.indices, cage) ?? pairCorners(low, shown, cage);
  if (paired) return paired;
  const offsets = await reachAlongNormals(context, low, shown, cage);
  if (!offsets) {
    const cause = 'it neither has the faces of the low-poly nor encloses it';
    throw new VeneerError(
      'cage-mismatch',
      `Cannot use the cage ${path}: ${cause}; make it from a copy of the low-poly by only moving vertices.`,
    );
  }
  context.warn({
    code: 'cage-topology',
    file: path,
    message: `${basename(path)} does not have the faces of the low-poly, so it sets only the length of the rays; to steer them too, export both with the same triangles.`,
  });
  return offsets;
}

/** The same for a low-poly that is split by tile. The cage has the faces of its file, in their order there. */
export async function offsetsOfSplitMesh(
  context: Context,
  source: MeshSource,
  path: string,
): Promise<Float32Array> {
  const { uvs = new Float32Array(), ...whole } = await loadMesh(context, unsplit(source));
  const ofWhole = await offsetsToCage(context, whole, path);
  const { mesh, origins, sourceParts } = splitByTile({ ...whole, uvs }, source.tiled ?? []);
  const offsets = allocateShared(Float32Array, mesh.positions.length);
  mesh.parts.forEach(({ firstTriangle, triangleCount }, part) => {
    const first = whole.parts[sourceParts[part]].firstTriangle;
    for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + triangleCount); corner++) {
      const triangle = first + origins.triangles[Math.floor(corner / 3)];
      const [, baryU, baryV] = origins.weights.subarray(3 * corner, 3 * corner + 3);
      interpolate(ofWhole, 3, whole.indices, triangle, baryU, baryV, offsets, 3 * mesh.indices[corner]);
    }
  });
  return offsets;
}

/** Undefined unless the cage has the same triangles in the same order. */
function pairCorners(low: Mesh, indices: Uint32Array, cage: Mesh): Float32Array | undefined {
  if (cage.indices.length !== indices.length) return undefined;
  const offsets = allocateShared(Float32Array, low.positions.length);
  const [lowWelded, cageWelded] = [weldedVertices(low), weldedVertices(cage)];
  const partners = new Int32Array(lowWelded.length).fill(-1);
  let conflicts = 0;
  indices.forEach((vertex, corner) => {
    const partner = cageWelded[cage.indices[corner]];
    const earlier = partners[lowWelded[vertex]];
    if (earlier >= 0 && earlier !== partner) conflicts++;
    else partners[lowWelded[vertex]] = partner;
    for (let axis = 0; axis < 3; axis++) {
      offsets[3 * vertex + axis] = cage.positions[3 * partner + axis] - low.positions[3 * vertex + axis];
    }
  });
  // A few vertices of the low-poly may coincide by chance, and be separate on the cage.
  return conflicts <= indices.length / 100 ? offsets : undefined;
}

async function reachAlongNormals(
  context: Context,
  low: Mesh,
  indices: Uint32Array,
  cage: Mesh,
): Promise<Float32Array | undefined> {
  const offsets = averagedNormals(low);
  return withTracer(await buildRayTree(context, cage), (tracer) => {
    for (const vertex of new Set(indices)) {
      const [origin, direction] = [low.positions, offsets].map(
        (values) => [...values.subarray(3 * vertex, 3 * vertex + 3)] as Vector3,
      );
      const hit = castRay(tracer, origin, direction);
      if (!hit) return undefined;
      for (let axis = 0; axis < 3; axis++) offsets[3 * vertex + axis] *= hit.distance;
    }
    return offsets;
  });
}
