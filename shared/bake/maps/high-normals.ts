// A high-poly's own normal maps, which a scan or a textured model keeps its finest detail in.
import type { Context } from '../../jobs/context';
import { normalize } from '../../math/vectors';
import { partOfTriangle } from '../../mesh/mesh';
import { SurfaceFrame, type MeshWithTangents } from '../../normal-math/frame';
import { BATCH_RAYS } from '../../rays/layout';
import type { BakeSamples } from '../sampling/samples';
import type { BakeJob } from '../scene/job';
import { readLook, type BakeMaterial } from '../scene/looks';
import type { Surroundings } from './map';

export interface HighNormals {
  /** The high-poly with tangents. Its triangles are in the same order. */
  mesh: MeshWithTangents;
  looks: BakeMaterial[];
  /** For each slot, what multiplies the map's slopes, or 0 where it has no map. */
  strengths: number[];
}

export async function loadHighNormals(
  context: Context,
  { settings: { high } }: BakeJob,
  surroundings: Surroundings,
): Promise<HighNormals | undefined> {
  if (!high.file || !high.normalMaps) return undefined;
  const [{ holdsTangentNormals }, { loadMesh }] = await Promise.all([
    import('../../image-processing/image-traits'),
    import('../../formats/meshes/load-mesh'),
  ]);
  // An MTL often names a normal map as its bump.
  const maps = (await surroundings.loadLooks(context, ['normal', 'bump'])).map(({ normal, bump }) =>
    [normal, bump]
      .flatMap((each) => (each && 'image' in each && holdsTangentNormals(each.image) ? [each] : []))
      .at(0),
  );
  const mesh = maps.some(Boolean) ? await loadMesh(context, { kind: 'file', file: high.file }) : undefined;
  if (!mesh?.tangents) {
    const message = `${high.file} has no tangent-space normal map on its UVs, so only its shape is baked; export it with its materials.`;
    context.warn({ code: 'nothing-to-transfer', message, file: high.file });
    return undefined;
  }
  const looks = maps.map((map) => ({ normal: map && { ...map, strength: 1 } }));
  return {
    mesh: mesh as MeshWithTangents,
    looks,
    strengths: maps.map((map) => (map ? (map.strength ?? 1) : 0)),
  };
}

const mapped = new Float64Array(3 * BATCH_RAYS);
const vector = new Float64Array(3);

/** Each sample's normal in the mesh's axes, with the high-poly's maps where there are any. */
export function detailedNormals(
  { count, triangles, weights, normals }: BakeSamples,
  detail?: HighNormals,
): Float64Array {
  if (!detail) return normals;
  const { mesh, looks, strengths } = detail;
  const frame = new SurfaceFrame(mesh, 'per-pixel');
  mapped.set(normals);
  for (let index = 0; index < count; index++) {
    const triangle = triangles[index];
    const strength = triangle < 0 ? 0 : strengths[mesh.parts[partOfTriangle(mesh, triangle)].slot];
    if (strength === 0) continue;
    readLook(mesh, looks, 'normal', triangle, weights[2 * index], weights[2 * index + 1], vector);
    for (let axis = 0; axis < 3; axis++) vector[axis] = (2 * vector[axis] - 1) * (axis < 2 ? strength : 1);
    frame.moveTo(triangle, weights[2 * index], weights[2 * index + 1]);
    frame.toObject(vector);
    normalize(vector, 0);
    mapped.set(vector, 3 * index);
  }
  return mapped;
}
