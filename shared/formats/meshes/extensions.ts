import { basename, extname } from 'pathe';

export const MESH_EXTENSIONS = ['obj', 'gltf', 'glb', 'fbx', 'ply', 'stl'] as const;

export function isMeshFile(path: string): boolean {
  return (MESH_EXTENSIONS as readonly string[]).includes(extname(path).slice(1).toLowerCase());
}

/** The file's name without its folder and extension. */
export function stemOf(path: string): string {
  return basename(path, extname(path));
}
