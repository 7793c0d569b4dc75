import type { GLTF } from '@gltf-transform/core';
import { saturate } from '../../../math/scalar';
import type { Mesh, MeshPart } from '../../../mesh/mesh';
import { ATTRIBUTE_WIDTHS, type AttributeName } from '../../../mesh/polygons';
import { withUnit } from '../../../mesh/units';
import { addTextures, plainLibrary, type GlbLibrary } from './glb-library';
import { addAttribute, addIndices, emptyDraft, encodeGlb, type GltfDraft } from './gltf-draft';
import { setTinted } from './gltf-references';

const SEMANTICS: Record<string, AttributeName> = {
  POSITION: 'positions',
  NORMAL: 'normals',
  TANGENT: 'tangents',
  TEXCOORD_0: 'uvs',
  TEXCOORD_1: 'uvs2',
  COLOR_0: 'colors',
};

/** Whether the vertex colors multiply the base color on a part. */
export type TintRule = (part: MeshPart) => boolean;

/**
 * A flat scene with one node per object, in meters if the mesh declares its unit.
 * Without a library, each slot gets a plain material of its name.
 */
export function writeGlb(mesh: Mesh, library?: GlbLibrary, isTinted?: TintRule): Uint8Array {
  return encodeGlb(flatScene(mesh, library, isTinted));
}

export function flatScene(
  mesh: Mesh,
  library = plainLibrary(mesh.slots),
  isTinted: TintRule = () => true,
): GltfDraft {
  const draft = emptyDraft();
  const objects = new Map<string, GLTF.IMeshPrimitive[]>();
  addParts(draft, withUnit(mesh, 1)).forEach((primitive, index) => {
    const part = mesh.parts[index];
    if (!primitive) return;
    setTinted(primitive, isTinted(part));
    const primitives = objects.get(part.object) ?? [];
    primitives.push({ ...primitive, material: library.materialOfSlot[part.slot] });
    objects.set(part.object, primitives);
  });
  draft.meshes = [...objects].map(([name, primitives]) => ({ name, primitives }));
  draft.nodes = draft.meshes.map(({ name }, index) => ({ name, mesh: index }));
  draft.materials = addTextures(draft, library);
  return Object.assign(draft, { scene: 0, scenes: [{ nodes: draft.nodes.map((_, node) => node) }] });
}

/** A primitive without a material for each part of the mesh, or undefined for an empty part. */
export function addParts(draft: GltfDraft, mesh: Mesh): (GLTF.IMeshPrimitive | undefined)[] {
  const localOfVertex = new Int32Array(mesh.positions.length / 3).fill(-1);
  return mesh.parts.map(({ firstTriangle, triangleCount }) => {
    if (triangleCount === 0) return undefined;
    const vertices: number[] = [];
    const indices = mesh.indices
      .subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount))
      .map((vertex) => {
        if (localOfVertex[vertex] < 0) localOfVertex[vertex] = vertices.push(vertex) - 1;
        return localOfVertex[vertex];
      });
    for (const vertex of vertices) localOfVertex[vertex] = -1;

    const attributes: Record<string, number> = {};
    for (const [semantic, name] of Object.entries(SEMANTICS)) {
      if (!mesh[name]) continue;
      const values = gltfValuesOf(mesh, name, vertices);
      attributes[semantic] = addAttribute(draft, values, ATTRIBUTE_WIDTHS[name], {
        withBounds: name === 'positions',
      });
    }
    return { attributes, indices: addIndices(draft, indices, vertices.length) };
  });
}

/** An attribute of some of the mesh's vertices, by glTF's conventions. */
export function gltfValuesOf(mesh: Mesh, name: AttributeName, vertices: ArrayLike<number>): Float32Array {
  const [all, width] = [mesh[name] ?? [], ATTRIBUTE_WIDTHS[name]];
  const values = new Float32Array(vertices.length * width);
  for (let at = 0; at < values.length; at++)
    values[at] = all[vertices[(at / width) | 0] * width + (at % width)];
  // glTF's v points down. Its bitangent still points up the image, so tangents stay as they are.
  if (width === 2) for (let at = 1; at < values.length; at += 2) values[at] = 1 - values[at];
  return name === 'colors' ? values.map((value) => saturate(value)) : values;
}
