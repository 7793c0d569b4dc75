import { runTask, step, type Context } from '../../jobs/context';
import { lacksTangents, triangleCount, type Mesh } from '../../mesh/mesh';
import { unsplit, type MeshSource } from '../../mesh/mesh-source';
import { loadPrimitive } from '../../mesh/primitives/load-primitive';
import { splitByTile } from '../../mesh/split-by-tile';
import { withUvTransforms, type UvTransform } from '../../mesh/uv-transform';
import { LIMITS } from '../../problems/limits';
import { cannotRead, VeneerError } from '../../problems/problem';
import { loadGeometry, loadModel, meshFileVersion } from './load-model';

/** A key for caches that changes when the mesh does, which for a glTF includes its buffers. */
export async function meshVersion(context: Context, source: MeshSource): Promise<string> {
  if (source.kind === 'primitive') return source.name;
  const changes = [source.uvTransforms, source.tiled].map((change) => (change ? JSON.stringify(change) : ''));
  return (await meshFileVersion(context, source.file)) + changes.join('');
}

/**
 * A project's mesh, in the file's units with node transforms applied, and with tangents if it has UVs. Cached and read-only.
 * @example const mesh = await loadMesh(context, project.mesh);
 */
export async function loadMesh(context: Context, source: MeshSource): Promise<Mesh> {
  if (source.kind === 'primitive')
    return context.cache.obtain(`mesh:${source.name}`, () => loadPrimitive(source.name));
  const { tiled } = source;
  if (tiled) {
    const { uvs, ...whole } = await loadMesh(context, unsplit(source));
    const split = async (): Promise<Mesh> => (uvs ? splitByTile({ ...whole, uvs }, tiled).mesh : whole);
    return context.cache.obtain(`mesh:${await meshVersion(context, source)}`, split);
  }
  const geometry = await loadGeometry(step(context, 0, 0.7), source.file);
  if (!geometry.uvs) return geometry;
  return context.cache.obtain(`mesh:${await meshVersion(context, source)}`, async () => {
    const mesh = withUvTransforms(geometry, source.uvTransforms ?? []);
    if (!lacksTangents(mesh)) return mesh;
    if (triangleCount(mesh) > LIMITS.tangentTriangles) {
      const cause = `it is past the limit of ${LIMITS.tangentTriangles / 1e6} million triangles for a mesh that carries textures`;
      throw cannotRead(source.file, new VeneerError('too-large', `${cause}; bake it onto a low-poly`));
    }
    const { tangentsTask } = await import('../../mesh/tangents.task');
    return runTask(step(context, 0.7, 1, 'Computing tangents'), tangentsTask, mesh);
  });
}

/** By slot, the texture transforms that `loadMesh` has applied to the file's first UV set. */
export async function foldedTransforms(
  context: Context,
  source: MeshSource,
): Promise<Map<string, UvTransform | undefined>> {
  if (source.kind === 'primitive') return new Map();
  const { materials } = await loadModel(context, source.file);
  return new Map([
    ...materials.map(({ name, foldedTransform }) => [name, foldedTransform] as const),
    ...(source.uvTransforms ?? []).map(({ slot, transform }) => [slot, transform] as const),
  ]);
}
