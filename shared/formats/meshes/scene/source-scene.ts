import type { GLTF, Material, Primitive } from '@gltf-transform/core';
import { mat4 } from 'gl-matrix';
import { stemOf } from '../../../files/path-parts';
import { runTask, type Context } from '../../../jobs/context';
import type { MeshSource } from '../../../mesh/mesh-source';
import { DEFAULT_SLOT } from '../../../mesh/polygons';
import { cannotRead } from '../../../problems/problem';
import { decodeGltf } from '../gltf/decode-gltf.task';
import { PLAIN_UV_SETS, type GltfMaterial } from '../gltf/materials';
import { openGltf, type OpenedGltf } from '../gltf/read-gltf';
import { placedMeshes, type PlacedMesh } from '../gltf/scene';
import { WORKING_UNIT } from '../gltf/scene-features';
import { loadModel, meshFileVersion } from '../load-model';
import { emptyMaterial } from '../model';
import { emptyDraft, MESHOPT, type GltfDraft } from '../write/gltf-draft';

export interface ScenePrimitive {
  /** Its indices in the JSON. */
  place: [mesh: number, primitive: number];
  decoded: Primitive;
  /** Its material's slot, and which TEXCOORD attributes the mesh's two UV sets come from. */
  material: GltfMaterial;
  /** Of its first instance. Always invertible. */
  sceneFromMesh: mat4;
  weights: number[];
  instanceCount: number;
}

/** A mesh file as a glTF document in meters, to be edited and written again. An FBX is converted to one. */
export interface SourceScene {
  path: string;
  gltf: OpenedGltf;
  /** Those of the file's `Mesh`. */
  slots: string[];
  /** The slot name of each of the document's materials. */
  materialSlots: string[];
  primitives: ScenePrimitive[];
}

/** Opens the scene behind a mesh. Undefined where there is none, as for an OBJ or a built-in mesh. */
export async function openScene(context: Context, source: MeshSource): Promise<SourceScene | undefined> {
  if (source.kind !== 'file') return undefined;
  const path = source.file;
  const { scene, mesh } = await loadModel(context, path);
  if (!scene) return undefined;
  try {
    const bytes = scene.format === 'fbx' ? await convertFbx(context, path) : await context.files.read(path);
    const gltf = await openGltf(context, bytes, path);
    const { root, materials } = await decodeGltf({ ...gltf, json: structuredClone(gltf.json) });
    const placements = new Map(root.listMeshes().map((each) => [each, [] as PlacedMesh[]]));
    for (const placed of placedMeshes(root, gltf.name)) placements.get(placed.mesh)?.push(placed);
    const plain = { material: emptyMaterial(DEFAULT_SLOT), uvSets: PLAIN_UV_SETS };
    const primitives = [...placements].flatMap(([each, placed], meshIndex) => {
      const matrices = placed.flatMap(({ sceneFromMesh }) => sceneFromMesh);
      // A mesh that is scaled to nothing, or is in another scene, may still be seen later.
      const sceneFromMesh = matrices.find((matrix) => mat4.determinant(matrix) !== 0) ?? mat4.create();
      return each.listPrimitives().map((decoded, index): ScenePrimitive => ({
        place: [meshIndex, index],
        decoded,
        material: withSourceTransform(materials.get(decoded.getMaterial() as Material) ?? plain, source),
        sceneFromMesh,
        weights: placed[0]?.weights ?? [],
        instanceCount: matrices.length,
      }));
    });
    const materialSlots = [...materials.values()].map(({ material }) => material.name);
    return { path, gltf, slots: mesh.slots, materialSlots, primitives };
  } catch (error) {
    throw cannotRead(path, error);
  }
}

async function convertFbx(context: Context, path: string): Promise<Uint8Array> {
  const { fbxToGlbTask } = await import('../fbx/fbx-to-glb.task');
  return context.cache.obtain(`fbx-as-glb:${await meshFileVersion(context, path)}`, async () =>
    runTask(context, fbxToGlbTask, { bytes: await context.files.read(path), name: stemOf(path) }),
  );
}

function withSourceTransform(
  own: GltfMaterial,
  { uvTransforms }: MeshSource & { kind: 'file' },
): GltfMaterial {
  const [first, second] = own.uvSets;
  const transform = uvTransforms?.find(({ slot }) => slot === own.material.name)?.transform;
  return transform ? { ...own, uvSets: [{ ...first, transform }, second] } : own;
}

/** A copy of the scene's document to edit. */
export function draftOf({ gltf: { json, layout, buffers } }: SourceScene): GltfDraft {
  const { buffers: _, bufferViews = [], ...rest } = json;
  const draft = { ...emptyDraft(), ...structuredClone(rest), bufferViews: [] } as GltfDraft;
  draft.bufferViews = layout.bufferViews.map((view, index) => {
    const { buffer, byteOffset, byteLength } = view.extensions?.[MESHOPT] ?? view;
    return {
      ...structuredClone(bufferViews[index]),
      bytes: buffers[buffer].subarray(byteOffset, byteOffset + byteLength),
    };
  });
  const { generator = 'Veneer', extras } = draft.asset;
  draft.asset.generator = /^Veneer\b/.test(generator) ? generator : `Veneer, from ${generator}`;
  if (extras && typeof extras === 'object') Reflect.deleteProperty(extras, WORKING_UNIT);
  return draft;
}

export function jsonOf(draft: GltfDraft, { place: [mesh, primitive] }: ScenePrimitive): GLTF.IMeshPrimitive {
  return draft.meshes[mesh].primitives[primitive];
}
