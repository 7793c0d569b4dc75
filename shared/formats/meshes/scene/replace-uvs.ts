// New UVs for a scene, from unwrapping or from an atlas.
import type { GLTF } from '@gltf-transform/core';
import { basename } from '../../../files/paths';
import type { Context } from '../../../jobs/context';
import type { Mesh } from '../../../mesh/mesh';
import { addTextures, type GlbLibrary } from '../write/glb-library';
import type { GltfDraft } from '../write/gltf-draft';
import { renameAttribute, setTinted, texturesOf, variantsOf } from '../write/gltf-references';
import type { TintRule } from '../write/write-glb';
import { checkMaterialAnimations } from './material-animations';
import { fillUvSets } from './replace-materials';
import {
  missingTangents,
  rewritePrimitives,
  type EditedMesh,
  type NewAttributes,
} from './rewrite-primitives';
import { editablePrimitives } from './scene-mesh';
import { jsonOf, type SourceScene } from './source-scene';

/**
 * Writes the unwrapped sets of `sceneMeshOf` into the scene, and takes out of its materials the textures that were laid
 * out for the old UVs. Returns the slots that lost textures.
 */
export function writeUnwrapped(
  context: Context,
  scene: SourceScene,
  draft: GltfDraft,
  mesh: Mesh,
  set: 'first' | 'second',
): string[] {
  const stripped = new Set<number>();
  const keepVariants = variantKeeper(draft);
  rewritePrimitives(scene, draft, { mesh }, ({ material: { uvSets } }, json) => {
    const first = uvSets[0].texCoord;
    // The sets go where the reader looks for them once those textures are gone.
    const written: NewAttributes =
      set === 'second'
        ? {
            ...(!(`TEXCOORD_${first}` in json.attributes) && { [`TEXCOORD_${first}`]: 'uvs' }),
            [`TEXCOORD_${first === 0 ? 1 : 0}`]: 'uvs2',
          }
        : { TEXCOORD_0: 'uvs', ...(first !== 0 && mesh.uvs2 && { TEXCOORD_1: 'uvs2' }) };
    keepVariants(json, written);
    if (set === 'first') renameAttribute(json, 'TANGENT');
    const isStale = (texCoord: number): boolean =>
      set === 'second' ? texCoord !== first : first !== 0 || texCoord === 0;
    for (const use of texturesOf(draft.materials[json.material ?? -1] ?? {})) {
      if (!isStale(use.texCoord)) continue;
      use.remove();
      stripped.add(json.material as number);
    }
    return written;
  });
  // Projects know materials by these names, which for unnamed ones depend on how many there are.
  scene.materialSlots.forEach((slot, index) => (draft.materials[index].name = slot));
  checkMaterialAnimations(context, scene.path, draft, stripped);
  return [...stripped].map((index) => scene.materialSlots[index]);
}

interface OnAtlas extends EditedMesh {
  isTinted: TintRule;
  needsTangents: boolean;
}

/** Moves the scene's primitives to the atlas UVs of `edited`, and gives them the library's one material. */
export function writeAtlasUvs(
  context: Context,
  scene: SourceScene,
  draft: GltfDraft,
  edited: OnAtlas,
  library: GlbLibrary,
): void {
  const atlas = draft.materials.push(addTextures(draft, library)[0]) - 1;
  const keepVariants = variantKeeper(draft);
  rewritePrimitives(scene, draft, edited, (primitive, json) => {
    const written: NewAttributes = {
      TEXCOORD_0: 'uvs',
      ...(edited.needsTangents && missingTangents(primitive)),
    };
    keepVariants(json, written);
    for (const variant of variantsOf(json)) if (variant.material === json.material) variant.material = atlas;
    return written;
  });
  const replaced = new Set<number>();
  editablePrimitives(scene).forEach((primitive, index) => {
    const json = jsonOf(draft, primitive);
    replaced.add(json.material ?? -1);
    json.material = atlas;
    setTinted(json, edited.isTinted(edited.mesh.parts[index]));
  });
  checkMaterialAnimations(context, scene.path, draft, replaced);
  if (
    draft.meshes.some(({ primitives }) =>
      primitives.some((json) => variantsOf(json).some(({ material }) => material !== atlas)),
    )
  ) {
    const message = `${basename(scene.path)}: its other material variants keep their own textures, outside the atlas.`;
    context.warn({ code: 'variants-kept', severity: 'note', message, file: scene.path });
  }
}

/**
 * Gives a function that saves a primitive's material variants from new UVs: each set that they read and that is about
 * to be overwritten moves to a free one, and they get a copy of their material that reads it there.
 */
export function variantKeeper(draft: GltfDraft): (json: GLTF.IMeshPrimitive, written: NewAttributes) => void {
  const originals = structuredClone(draft.materials);
  const copies = new Map<string, number>();
  return (json, written) => {
    const variants = variantsOf(json).filter(
      ({ material }) => material !== json.material && originals[material],
    );
    const read = new Set(
      variants.flatMap(({ material }) => texturesOf(originals[material]).map(({ texCoord }) => texCoord)),
    );
    const sets = Object.keys({ ...json.attributes, ...written }).filter((name) =>
      name.startsWith('TEXCOORD_'),
    );
    // Set 1 is left to the light map.
    const free = Math.max(sets.length, 2);
    const overwritten = [...read]
      .filter((set) => `TEXCOORD_${set}` in written && `TEXCOORD_${set}` in json.attributes)
      .sort();
    if (overwritten.length === 0) return;
    overwritten.forEach((set, at) => renameAttribute(json, `TEXCOORD_${set}`, `TEXCOORD_${free + at}`));
    fillUvSets(draft, json, free);
    for (const variant of variants) {
      const key = [variant.material, free, overwritten].join();
      const copy = structuredClone(originals[variant.material]);
      const moved = texturesOf(copy).filter(({ texCoord }) => overwritten.includes(texCoord));
      if (moved.length === 0) continue;
      for (const use of moved) use.setTexCoord(free + overwritten.indexOf(use.texCoord));
      variant.material = copies.get(key) ?? draft.materials.push(copy) - 1;
      copies.set(key, variant.material);
    }
  };
}
