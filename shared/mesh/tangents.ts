// MikkTSpace (Mikkelsen 2008), the tangent frame that Blender, Unity, Unreal, Godot and glTF agree on.
import mikktspaceBytes from 'mikktspace/dist/module/mikktspace_module_bg.wasm?bytes';
import type { Mesh } from './mesh';
import { ATTRIBUTE_NAMES, countingIndices, type CornerAttributes } from './polygons';
import { weldCorners } from './weld';

/**
 * The mesh with MikkTSpace tangents, if it has UVs and no tangents of its own; a sign of 0 marks a vertex that
 * lacks one. Vertices are split where their tangents differ. Triangles keep their order.
 */
export function withTangents(mesh: Mesh): Mesh {
  if (!lacksTangents(mesh)) return mesh;
  const { indices } = mesh;
  const values = generateTangents(mesh);
  if (mesh.tangents) {
    for (let corner = 0; corner < indices.length; corner++) {
      const at = 4 * indices[corner];
      if (mesh.tangents[at + 3] !== 0) values.set(mesh.tangents.subarray(at, at + 4), 4 * corner);
    }
  }
  return withCornerValues(mesh, 'tangents', values);
}

export function lacksTangents(mesh: Mesh): mesh is Mesh & { uvs: Float32Array } {
  const { uvs, tangents } = mesh;
  if (!uvs || !tangents) return uvs !== undefined;
  for (let at = 3; at < tangents.length; at += 4) if (tangents[at] === 0) return true;
  return false;
}

/** Sets an attribute from a value for each corner, and splits the vertices whose corners then differ. */
export function withCornerValues(mesh: Mesh, name: 'tangents' | 'uvs' | 'uvs2', values: Float32Array): Mesh {
  const indices = new Int32Array(mesh.indices.buffer, mesh.indices.byteOffset, mesh.indices.length);
  const attributes: CornerAttributes = { positions: { values: mesh.positions, indices } };
  for (const each of ATTRIBUTE_NAMES) if (mesh[each]) attributes[each] = { values: mesh[each], indices };
  attributes[name] = { values, indices: countingIndices(indices.length) };
  const { vertexOfCorner, vertices } = weldCorners(attributes);
  return { ...mesh, ...vertices, indices: vertexOfCorner };
}

interface MikktspaceExports {
  memory: WebAssembly.Memory;
  __wbindgen_malloc(bytes: number): number;
  generateTangents(result: number, ...pointersAndLengths: number[]): void;
}

let compiled: WebAssembly.Module | undefined;

/** A tangent for each corner. The package's own loaders need a file system or a bundler's help, so this is ours. */
function generateTangents({ positions, normals, uvs, indices }: Mesh & { uvs: Float32Array }): Float32Array {
  const fail = (): never => {
    throw new Error('MikkTSpace found no tangents for the mesh');
  };
  compiled ??= new WebAssembly.Module(mikktspaceBytes);
  // A new instance each time, because an instance never gives memory back.
  const instance = new WebAssembly.Instance(compiled, {
    './mikktspace_module_bg.js': { __wbindgen_string_new: fail, __wbindgen_rethrow: fail },
  });
  const wasm = instance.exports as unknown as MikktspaceExports;
  const unindexed = (values: Float32Array, width: number): number[] => {
    const length = indices.length * width;
    const pointer = wasm.__wbindgen_malloc(4 * length) >>> 0;
    const copy = new Float32Array(wasm.memory.buffer, pointer, length);
    for (let corner = 0; corner < indices.length; corner++) {
      for (let i = 0; i < width; i++) copy[corner * width + i] = values[indices[corner] * width + i];
    }
    return [pointer, length];
  };
  const result = wasm.__wbindgen_malloc(16);
  wasm.generateTangents(result, ...unindexed(positions, 3), ...unindexed(normals, 3), ...unindexed(uvs, 2));
  const [pointer, length] = new Uint32Array(wasm.memory.buffer, result, 2);
  const tangents = new Float32Array(wasm.memory.buffer, pointer, length);
  for (let corner = 0; corner < indices.length; corner++)
    repairTangent(tangents, 4 * corner, normals, 3 * indices[corner]);
  return tangents;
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
