import { loadMesh, meshVersion } from '../../formats/meshes/load-mesh';
import type { Context } from '../../jobs/context';
import { toShared } from '../../jobs/shared-memory';
import type { Mesh } from '../../mesh/mesh';
import { unsplit, type MeshSource } from '../../mesh/mesh-source';
import { framed, type FramedMesh } from '../mesh-frame';
import { fitFrame, type FrameFit } from './fit-frame';
import type { SavedFrame } from './saved-frame';
import { IDENTITY, transformPoint, turnVector, type Similarity } from './similarity';

/** A vertex that several objects share goes with the last of them. */
function transformed(mesh: Mesh, transforms: Similarity[]): Mesh {
  const [positions, normals] = [toShared(mesh.positions.slice()), toShared(mesh.normals.slice())];
  const tangents = mesh.tangents && toShared(mesh.tangents.slice());
  const partOfVertex = new Int32Array(positions.length / 3);
  mesh.parts.forEach(({ firstTriangle, triangleCount }, part) => {
    for (const vertex of mesh.indices.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount)))
      partOfVertex[vertex] = part;
  });
  partOfVertex.forEach((part, vertex) => {
    const transform = transforms[part];
    if (transform === IDENTITY) return;
    positions.set(transformPoint(transform, positions.subarray(3 * vertex)), 3 * vertex);
    normals.set(turnVector(transform, normals.subarray(3 * vertex)), 3 * vertex);
    tangents?.set(turnVector(transform, tangents.subarray(4 * vertex)), 4 * vertex);
  });
  return { ...mesh, positions, normals, tangents };
}

export async function loadFrameFit(
  context: Context,
  shown: MeshSource,
  frame: SavedFrame,
): Promise<FrameFit> {
  // The frame is fitted to the file's own mesh, whose UVs are not yet split into UDIM tiles.
  const source = unsplit(shown);
  const key = JSON.stringify(['frame-fit', await meshVersion(context, source), frame]);
  return context.cache.obtain(key, async () => fitFrame(await loadMesh(context, source), frame));
}

/**
 * The mesh in the rest pose of a saved frame. Without a frame, and for a built-in mesh, that is the mesh as it is,
 * framed by its own bounds.
 * @example const surface = await loadFramedMesh(context, project.mesh, project.frame);
 */
export async function loadFramedMesh(
  context: Context,
  source: MeshSource,
  saved: SavedFrame | undefined,
): Promise<FramedMesh> {
  const mesh = await loadMesh(context, source);
  if (!saved || source.kind === 'primitive') return framed(mesh);
  const {
    center,
    side,
    restFromFile = IDENTITY,
    objects,
  } = (await loadFrameFit(context, source, saved)).frame;
  const apart = new Map(objects.map((object) => [object.name, object.restFromFile]));
  const transforms = mesh.parts.map(({ object }) => apart.get(object) ?? restFromFile);
  if (transforms.every((transform) => transform === IDENTITY)) return { mesh, center, side };
  const key = JSON.stringify(['rest-pose', await meshVersion(context, source), transforms]);
  const rest = await context.cache.obtain(key, async () => transformed(mesh, transforms));
  return { mesh: rest, center, side, restFromShown: transforms };
}
