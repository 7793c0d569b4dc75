import { basename } from '../../files/paths';
import { loadGeometry } from '../../formats/meshes/load-model';
import type { Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import type { Mesh, Vector3 } from '../../mesh/mesh';
import { VeneerError } from '../../problems/problem';
import { castRay } from '../../rays/cast-ray';
import { buildRayTree } from '../../rays/ray-tree';
import { withTracer } from '../../rays/tracer';
import { averagedNormals, weldedVertices } from './cage';

/** From each vertex of the low-poly to its place on the cage. */
export async function offsetsToCage(context: Context, low: Mesh, path: string): Promise<Float32Array> {
  const cage = await loadGeometry(context, path);
  const paired = pairCorners(low, cage);
  if (paired) return paired;
  const offsets = await reachAlongNormals(context, low, cage);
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

/** Undefined unless the cage has the same triangles in the same order. */
function pairCorners(low: Mesh, cage: Mesh): Float32Array | undefined {
  if (cage.indices.length !== low.indices.length) return undefined;
  const offsets = allocateShared(Float32Array, low.positions.length);
  const [lowPlaces, cagePlaces] = [weldedVertices(low), weldedVertices(cage)];
  const partners = new Int32Array(lowPlaces.length).fill(-1);
  let conflicts = 0;
  low.indices.forEach((vertex, corner) => {
    const partner = cagePlaces[cage.indices[corner]];
    const earlier = partners[lowPlaces[vertex]];
    if (earlier >= 0 && earlier !== partner) conflicts++;
    else partners[lowPlaces[vertex]] = partner;
    for (let axis = 0; axis < 3; axis++) {
      offsets[3 * vertex + axis] = cage.positions[3 * partner + axis] - low.positions[3 * vertex + axis];
    }
  });
  // A few vertices of the low-poly may lie in one place by chance, and part on the cage.
  return conflicts <= low.indices.length / 100 ? offsets : undefined;
}

async function reachAlongNormals(context: Context, low: Mesh, cage: Mesh): Promise<Float32Array | undefined> {
  const offsets = averagedNormals(low);
  return withTracer(await buildRayTree(context, cage), (tracer) => {
    for (const vertex of new Set(low.indices)) {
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
