// MikkTSpace (Mikkelsen 2008), the tangent frame that Blender, Unity, Unreal, Godot and glTF agree on.
// meshoptimizer computes it, because the mikktspace package is slower and crashes on some degenerate meshes.
import { MeshoptTangents } from 'meshoptimizer/tangents';
import { lacksTangents, type Mesh } from './mesh';
import { withCornerValues } from './weld';

await MeshoptTangents.ready;

/**
 * The mesh with MikkTSpace tangents, if it has UVs and no tangents of its own; a sign of 0 marks a vertex that
 * lacks one. Vertices are split where their tangents differ. Triangles keep their order.
 */
export function withTangents(mesh: Mesh): Mesh {
  if (!lacksTangents(mesh)) return mesh;
  const { indices, positions, normals, uvs, tangents } = mesh;
  const values = MeshoptTangents.generateTangents(indices, positions, 3, normals, 3, uvs, 2, ['Compatible']);
  for (let corner = 0; corner < indices.length; corner++) {
    const at = 4 * indices[corner];
    if (tangents?.[at + 3]) values.set(tangents.subarray(at, at + 4), 4 * corner);
    else repairTangent(values, 4 * corner, normals, 3 * indices[corner]);
  }
  return withCornerValues(mesh, 'tangents', values);
}

/** Where UVs have no area, MikkTSpace gives zero or +X, which may lie along the normal and so span no frame. */
function repairTangent(tangents: Float32Array, at: number, normals: Float32Array, normalAt: number): void {
  const x = normals[normalAt];
  const y = normals[normalAt + 1];
  const z = normals[normalAt + 2];
  const along = tangents[at] * x + tangents[at + 1] * y + tangents[at + 2] * z;
  const square = tangents[at] ** 2 + tangents[at + 1] ** 2 + tangents[at + 2] ** 2;
  if (square > 0.99 && Math.abs(along) < 0.01) return;
  const across = Math.abs(y) < 0.9 ? [z, 0, -x] : [y, -x, 0];
  const length = Math.hypot(...across);
  tangents.set([across[0] / length, across[1] / length, across[2] / length, 1], at);
}
