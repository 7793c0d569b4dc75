import { toShared } from '../../jobs/shared-memory';
import type { Mesh } from '../mesh';
import type { PrimitiveName } from '../mesh-source';

const BUILT: Record<PrimitiveName, () => Promise<{ default: () => Mesh }>> = {
  'shader-ball': () => import('primitive:shader-ball'),
  sphere: () => import('primitive:sphere'),
  cube: () => import('primitive:cube'),
  'rounded-cube': () => import('primitive:rounded-cube'),
  cylinder: () => import('primitive:cylinder'),
  torus: () => import('primitive:torus'),
  plane: () => import('primitive:plane'),
};

/** What `createPrimitive` gave when the program was built. */
export async function loadPrimitive(name: PrimitiveName): Promise<Mesh> {
  const mesh = (await BUILT[name]()).default();
  return {
    ...mesh,
    positions: toShared(mesh.positions),
    normals: toShared(mesh.normals),
    uvs: mesh.uvs && toShared(mesh.uvs),
    tangents: mesh.tangents && toShared(mesh.tangents),
    indices: toShared(mesh.indices),
  };
}
