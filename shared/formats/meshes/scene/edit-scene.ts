import type { GLTF } from '@gltf-transform/core';
import { basename } from '../../../files/paths';
import type { Context } from '../../../jobs/context';
import { cannotRead, isCancellation, VeneerError } from '../../../problems/problem';
import { damaged } from '../damaged';
import { bytesOfDataUri, spellingsOfUri } from '../gltf/container';
import { addView, encodeGlb, type GltfDraft } from '../write/gltf-draft';
import { forEachReference, texturesOf, variantsOf } from '../write/gltf-references';
import { prune } from './prune';
import { draftOf, type SourceScene } from './source-scene';

const MIME_TYPES: [signature: RegExp, type: string][] = [
  [/^.PNG/s, 'png'],
  [/^\xff\xd8/, 'jpeg'],
  [/^RIFF.{4}WEBP/s, 'webp'],
  [/^.KTX 20/s, 'ktx2'],
  [/^.{4}ftypavi/s, 'avif'],
  [/^DDS /, 'vnd-ms.dds'],
];

/**
 * Edits a copy of the scene's document, and gives it as a GLB with those of the original's images that are still in use.
 * @example const glb = await editScene(context, scene, (draft) => replaceMaterials(context, scene, draft, library, tints));
 */
export async function editScene(
  context: Context,
  scene: SourceScene,
  edit: (draft: GltfDraft) => void,
): Promise<Uint8Array> {
  try {
    const draft = draftOf(scene);
    edit(draft);
    return await encodeScene(context, scene, draft);
  } catch (error) {
    if (error instanceof VeneerError || isCancellation(error)) throw error;
    // Reading the mesh does not look at the parts that only pass through.
    throw cannotRead(scene.path, damaged('its animations, skins or extensions are not as glTF defines them'));
  }
}

async function encodeScene(context: Context, scene: SourceScene, draft: GltfDraft): Promise<Uint8Array> {
  const { json } = scene.gltf;
  const originals = new Set(draft.images.slice(0, json.images?.length ?? 0));
  // Materials that the file holds in reserve are not the edit's to remove.
  const primitives = (json.meshes ?? []).flatMap((mesh) => mesh.primitives);
  const assigned = new Set(
    [...primitives, ...primitives.flatMap(variantsOf)].map(({ material }) => material),
  );
  const spare = draft.materials.filter(
    (_, index) => index < scene.materialSlots.length && !assigned.has(index),
  );
  const pruneDraft = (): void =>
    prune(
      draft,
      spare.map((material) => draft.materials.indexOf(material)),
    );

  pruneDraft();
  for (const [index, image] of draft.images.entries()) {
    if (!originals.has(image) || image.uri === undefined || (await embed(context, scene.path, draft, image)))
      continue;
    removeUsesOfImage(draft, index);
    const message = `${basename(scene.path)} names the image ${image.uri.slice(0, 200)}, which is missing or is no glTF image, so the GLB goes without it; put it beside the mesh.`;
    context.warn({ code: 'missing-file', message, file: scene.path });
  }
  pruneDraft();
  return encodeGlb(draft);
}

/** Only an image is embedded, so that a mesh cannot carry any other file of this machine into an export. */
async function embed(context: Context, from: string, draft: GltfDraft, image: GLTF.IImage): Promise<boolean> {
  const uri = image.uri ?? '';
  let bytes = bytesOfDataUri(uri);
  for (const reference of bytes ? [] : spellingsOfUri(uri)) {
    const file = !bytes && (await context.files.locate(from, reference));
    if (file) bytes = await context.files.read(file).catch(() => undefined);
  }
  const head = String.fromCharCode(...(bytes?.subarray(0, 16) ?? []));
  const type = MIME_TYPES.find(([signature]) => signature.test(head))?.[1];
  if (!bytes || !type) return false;
  Object.assign(image, { uri: undefined, mimeType: `image/${type}`, bufferView: addView(draft, bytes) });
  return true;
}

function removeUsesOfImage({ materials, textures }: GltfDraft, image: number): void {
  for (const use of materials.flatMap(texturesOf)) {
    forEachReference(textures[use.info.index], 'source', (source) => {
      if (source === image) use.remove();
      return source;
    });
  }
}
