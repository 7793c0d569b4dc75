import type { GLTF } from '@gltf-transform/core';
import { addView, useExtensions, type GltfDraft } from './gltf-draft';
import { forEachReference, texturesOf } from './gltf-references';

export interface GlbImage {
  /** Relative to the GLB's folder. */
  name: string;
  mimeType: string;
  /** Without them, the GLB refers to the file. */
  bytes?: Uint8Array;
}

type MaterialParts = 'textures' | 'samplers' | 'extensionsUsed' | 'extensionsRequired';

/** The materials for a mesh. A `texCoord` of 0 or 1 means `Mesh.uvs` or `Mesh.uvs2`. */
export interface GlbLibrary extends Pick<GLTF.IGLTF, MaterialParts> {
  materials: GLTF.IMaterial[];
  images?: GlbImage[];
  /** For each of the mesh's slots, an index into `materials`. */
  materialOfSlot: number[];
}

/** An untextured material for each slot. */
export function plainLibrary(slots: readonly string[]): GlbLibrary {
  return {
    materials: slots.map((name) => ({ name, pbrMetallicRoughness: { metallicFactor: 0 } })),
    materialOfSlot: slots.map((_, slot) => slot),
  };
}

/** Appends the library's textures, and returns its materials as they must read in the draft. */
export function addTextures(draft: GltfDraft, library: GlbLibrary): GLTF.IMaterial[] {
  const [materials, textures] = [structuredClone(library.materials), structuredClone(library.textures ?? [])];
  for (const { info } of materials.flatMap(texturesOf)) info.index += draft.textures.length;
  forEachReference(textures, 'source', (index) => index + draft.images.length);
  forEachReference(textures, 'sampler', (index) => index + draft.samplers.length);
  draft.textures.push(...textures);
  draft.samplers.push(...(library.samplers ?? []));
  for (const { name, mimeType, bytes } of library.images ?? []) {
    const uri = name.split('/').map(encodeURIComponent).join('/');
    draft.images.push(bytes ? { name, mimeType, bufferView: addView(draft, bytes) } : { mimeType, uri });
  }
  useExtensions(draft, library.extensionsUsed, library.extensionsRequired);
  return materials;
}
