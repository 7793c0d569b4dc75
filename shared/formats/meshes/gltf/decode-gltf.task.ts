import type { Material, Root } from '@gltf-transform/core';
import { defineTask } from '../../../jobs/task';
import { buildMesh } from '../../../mesh/build-mesh';
import { joinPolygons } from '../../../mesh/join-polygons';
import { withUnit } from '../../../mesh/units';
import { VeneerError } from '../../../problems/problem';
import { damaged } from '../damaged';
import type { ModelImage, ParsedModel } from '../model';
import { slotNames } from '../slot-names';
import { bytesOfDataUri, spellingsOfUri } from './container';
import { ignoredExtensions, readDocument } from './document';
import { checkBounds } from './layout';
import { readMaterial, type GltfMaterial } from './materials';
import type { OpenedGltf } from './read-gltf';
import { scenePolygons } from './scene';
import { sceneFeaturesOf, workingUnitOf } from './scene-features';

export const decodeGltfTask = defineTask('decode-gltf', async (input: OpenedGltf): Promise<ParsedModel> => {
  const { json, layout, buffers, name } = input;
  checkBounds(layout, buffers);
  try {
    const { root, materials } = await decodeGltf(input);
    const mesh = buildMesh(joinPolygons(scenePolygons(root, materials, name)));
    return {
      mesh: withUnit({ ...mesh, metersPerUnit: 1 }, workingUnitOf(json)),
      materials: [...materials.values()].map(({ material }) => material),
      problems: ignoredExtensions(layout, name),
      scene: { format: 'gltf', features: sceneFeaturesOf(json) },
    };
  } catch (error) {
    if (error instanceof VeneerError) throw error;
    throw damaged('its nodes, materials or compressed geometry are not as glTF defines them');
  }
});

/** The root's meshes and the materials are in the order of the file. */
export async function decodeGltf(
  input: OpenedGltf,
): Promise<{ root: Root; materials: Map<Material, GltfMaterial> }> {
  const root = (await readDocument(input.json, input.layout, input.buffers)).getRoot();
  const images = new Map(root.listTextures().map((texture, index) => [texture, imageOf(input, index)]));
  const slots = slotNames(root.listMaterials().map((material) => String(material.getName())));
  const materials = new Map(
    root.listMaterials().map((material, index) => [material, readMaterial(material, slots[index], images)]),
  );
  for (const primitive of root.listMeshes().flatMap((mesh) => mesh.listPrimitives())) {
    const { shading } = materials.get(primitive.getMaterial() as Material)?.material ?? {};
    if (shading && primitive.getAttribute('COLOR_0')) shading.vertexColors = true;
    else if (shading && primitive.getAttribute('_COLOR_0')) shading.vertexColors ??= false;
  }
  return { root, materials };
}

function imageOf({ layout, buffers, name }: OpenedGltf, index: number): ModelImage {
  const image = layout.images[index];
  const { uri = '' } = image;
  const view = layout.bufferViews[image.bufferView ?? -1];
  const bytes = view
    ? buffers[view.buffer].subarray(view.byteOffset, view.byteOffset + view.byteLength)
    : bytesOfDataUri(uri);
  if (!bytes) {
    const [reference, ...alternatives] = spellingsOfUri(uri);
    return { reference, alternatives };
  }
  const type = /image\/(\w+)/.exec(image.mimeType ?? uri.slice(0, 40))?.[1] ?? 'png';
  const stem = image.name?.replace(/\.(png|jpe?g|webp|ktx2)$/i, '') || `${name}-${index + 1}`;
  return { reference: `${stem}.${type.replace('jpeg', 'jpg')}`, bytes };
}
