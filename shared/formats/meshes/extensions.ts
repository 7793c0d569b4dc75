import { extensionOf } from '../../files/path-parts';

export const MESH_EXTENSIONS = ['obj', 'gltf', 'glb', 'fbx', 'ply', 'stl'] as const;

export function isMeshFile(path: string): boolean {
  return (MESH_EXTENSIONS as readonly string[]).includes(extensionOf(path));
}
