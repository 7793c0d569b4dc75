import type { GLTF } from '@gltf-transform/core';
import { defineTask } from '../../../jobs/task';
import { buildMesh } from '../../../mesh/build-mesh';
import { joinPolygons } from '../../../mesh/join-polygons';
import { VeneerError } from '../../../problems/problem';
import { damaged } from '../damaged';
import type { ModelImage, ParsedModel } from '../model';
import { slotNames } from '../slot-names';
import { bytesOfDataUri, spellingsOfUri } from './container';
import { ignoredExtensions, readDocument } from './document';
import { checkBounds, type GltfJson } from './layout';
import { readMaterial } from './materials';
import { scenePolygons } from './scene';

interface Input {
  json: GLTF.IGLTF;
  layout: GltfJson;
  buffers: Uint8Array[];
  /** The file's stem: the fallback for unnamed objects and images. */
  name: string;
}

export const decodeGltfTask = defineTask('decode-gltf', async (input: Input): Promise<ParsedModel> => {
  checkBounds(input.layout, input.buffers);
  try {
    return await decode(input);
  } catch (error) {
    if (error instanceof VeneerError) throw error;
    throw damaged('its nodes, materials or compressed geometry are not as glTF defines them');
  }
});

async function decode(input: Input): Promise<ParsedModel> {
  const { json, layout, buffers, name } = input;
  const root = (await readDocument(json, layout, buffers)).getRoot();
  const images = new Map(root.listTextures().map((texture, index) => [texture, imageOf(input, index)]));
  const slots = slotNames(root.listMaterials().map((material) => String(material.getName())));
  const materials = new Map(
    root.listMaterials().map((material, index) => [material, readMaterial(material, slots[index], images)]),
  );
  return {
    mesh: buildMesh(joinPolygons(scenePolygons(root, materials, name))),
    materials: [...materials.values()].map(({ material }) => material),
    problems: ignoredExtensions(layout, name),
  };
}

function imageOf({ layout, buffers, name }: Input, index: number): ModelImage {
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
