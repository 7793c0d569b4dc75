import type { Accessor, GLTF, Primitive, PrimitiveTarget } from '@gltf-transform/core';
import { mat3, mat4 } from 'gl-matrix';
import type { Mesh, MeshPart, TriangleOrigins } from '../../../mesh/mesh';
import { placeDirections } from '../../../mesh/place-polygons';
import { ATTRIBUTE_WIDTHS } from '../../../mesh/polygons';
import { cornersOf } from '../gltf/primitive';
import { addAttribute, addIndices, type GltfDraft } from '../write/gltf-draft';
import { renameAttribute } from '../write/gltf-references';
import { gltfValuesOf } from '../write/write-glb';
import { mixSkin, resample, type SkinSet, type VertexOrigin } from './resample-attributes';
import { editablePrimitives } from './scene-mesh';
import { jsonOf, type ScenePrimitive, type SourceScene } from './source-scene';

/** For each glTF semantic to write, the attribute of the `Mesh` that it is taken from. */
export type NewAttributes = Record<string, 'uvs' | 'uvs2' | 'normals' | 'tangents'>;

/** What became of `sceneMeshOf`: the same parts, with other attributes, split vertices or cut triangles. */
export interface EditedMesh {
  mesh: Mesh;
  /** Required if triangles were cut. */
  origins?: TriangleOrigins;
}

/**
 * Writes attributes of an edited mesh into the scene's primitives. Every other attribute, skin weights and morph
 * targets included, follows its vertices, which keep their order where none is split.
 *
 * `plan` is called once a primitive's own attributes are in the draft, and may rename them. It returns the new ones.
 */
export function rewritePrimitives(
  scene: SourceScene,
  draft: GltfDraft,
  edited: EditedMesh,
  plan: (primitive: ScenePrimitive, json: GLTF.IMeshPrimitive) => NewAttributes,
  isAffected: (primitive: ScenePrimitive) => boolean = () => true,
): void {
  editablePrimitives(scene).forEach((primitive, index) => {
    if (!isAffected(primitive)) return;
    const json = jsonOf(draft, primitive);
    const { vertices, origins, indices } = matchVertices(primitive, edited, edited.mesh.parts[index]);
    json.indices = addIndices(draft, indices, vertices.length);
    json.attributes = addResampled(draft, primitive.decoded, origins, false);
    json.targets &&= primitive.decoded
      .listTargets()
      .map((target) => addResampled(draft, target, origins, true));
    delete json.mode;
    delete json.extensions?.KHR_draco_mesh_compression;
    if (json.extensions && Object.keys(json.extensions).length === 0) delete json.extensions;

    const meshFromScene =
      mat4.invert(mat4.identity(new Array<number>(16)), primitive.sceneFromMesh) ?? mat4.create();
    for (const [semantic, name] of Object.entries(plan(primitive, json))) {
      const inScene = gltfValuesOf(edited.mesh, name, vertices);
      const values =
        name === 'uvs' || name === 'uvs2' ? inScene : placeDirections(inScene, name, meshFromScene);
      renameAttribute(json, semantic);
      json.attributes[semantic] = addAttribute(draft, values, ATTRIBUTE_WIDTHS[name]);
    }
    // glTF forbids an empty morph target, as one that only moved replaced UVs would now be.
    for (const target of json.targets?.filter((each) => Object.keys(each).length === 0) ?? [])
      target.POSITION = addAttribute(draft, new Float32Array(3 * vertices.length), 3, { withBounds: true });
  });
}

/** The tangents that a normal map needs and the primitive lacks. glTF ignores tangents that come without normals. */
export function missingTangents({ decoded }: ScenePrimitive): NewAttributes {
  if (!decoded.getAttribute('NORMAL')) return { NORMAL: 'normals', TANGENT: 'tangents' };
  return decoded.getAttribute('TANGENT') ? {} : { TANGENT: 'tangents' };
}

interface MatchedVertices {
  /** For each new vertex, its number in the edited mesh and where it comes from in the primitive. */
  vertices: number[];
  origins: VertexOrigin[];
  indices: Uint32Array;
}

function matchVertices(
  { decoded, sceneFromMesh }: ScenePrimitive,
  { mesh, origins }: EditedMesh,
  part: MeshPart,
): MatchedVertices {
  const corners = cornersOf(decoded, decoded.getAttribute('POSITION')?.getCount() ?? 0);
  // Placing a mirrored mesh swapped each triangle's last two corners.
  const order =
    mat3.determinant(mat3.fromMat4(new Array<number>(9), sceneFromMesh)) < 0 ? [0, 2, 1] : [0, 1, 2];
  const originOf = (triangle: number, corner: number): VertexOrigin => {
    const old = origins?.triangles[triangle] ?? triangle - part.firstTriangle;
    if (!origins) return corners[3 * old + order[corner]];
    const vertices = order.map((each) => corners[3 * old + each]);
    const at = 9 * triangle + 3 * corner;
    const weights = [...origins.weights.subarray(at, at + 3)];
    return weights.includes(1) ? vertices[weights.indexOf(1)] : { vertices, weights };
  };

  const found = new Map<number, VertexOrigin>();
  const indices = new Uint32Array(3 * part.triangleCount).map((_, at) => {
    const [triangle, corner] = [part.firstTriangle + Math.floor(at / 3), order[at % 3]];
    const vertex = mesh.indices[3 * triangle + corner];
    if (!found.has(vertex)) found.set(vertex, originOf(triangle, corner));
    return vertex;
  });
  const rankOf = (origin: VertexOrigin): number => (typeof origin === 'number' ? origin : 2 ** 32);
  const sorted = [...found].sort((a, b) => rankOf(a[1]) - rankOf(b[1]));
  const numbers = new Map(sorted.map(([vertex], number) => [vertex, number]));
  return {
    vertices: sorted.map(([vertex]) => vertex),
    origins: sorted.map(([, origin]) => origin),
    indices: indices.map((vertex) => numbers.get(vertex) ?? 0),
  };
}

function addResampled(
  draft: GltfDraft,
  owner: Primitive | PrimitiveTarget,
  origins: VertexOrigin[],
  isMorphTarget: boolean,
): Record<string, number> {
  const attributes = new Map(
    owner.listSemantics().map((semantic): [string, SkinSet['joints']] => {
      const accessor = owner.getAttribute(semantic) as Accessor;
      return [semantic, [accessor, resample(accessor, origins, semantic, isMorphTarget)]];
    }),
  );
  const skin = [...attributes].flatMap(([semantic, joints]) => {
    const weights = semantic.startsWith('JOINTS_') && attributes.get(semantic.replace('JOINTS', 'WEIGHTS'));
    return weights ? [{ joints, weights }] : [];
  });
  mixSkin(skin, origins);
  return Object.fromEntries(
    [...attributes].map(([semantic, [accessor, values]]) => {
      const options = { normalized: accessor.getNormalized(), withBounds: semantic === 'POSITION' };
      return [semantic, addAttribute(draft, values, accessor.getElementSize(), options)];
    }),
  );
}
