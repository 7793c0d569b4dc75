import type { GLTF } from '@gltf-transform/core';
import type { Context } from '../../../jobs/context';
import { withTangents } from '../../../mesh/tangents';
import type { UvSet } from '../gltf/materials';
import { addTextures, type GlbLibrary } from '../write/glb-library';
import { addAttribute, useExtensions, type GltfDraft } from '../write/gltf-draft';
import { setTinted, TEXTURE_TRANSFORM, texturesOf } from '../write/gltf-references';
import { textureTransformOf } from '../write/texture-transform';
import { checkMaterialAnimations } from './material-animations';
import { missingTangents, rewritePrimitives } from './rewrite-primitives';
import { editablePrimitives, sceneMeshOf } from './scene-mesh';
import { jsonOf, type ScenePrimitive, type SourceScene } from './source-scene';

/** The extensions that Veneer reads into channels, and writes from them. */
const EDITED_EXTENSIONS = /^KHR_materials_(unlit|emissive_strength|specular|pbrSpecularGlossiness)$/;

/** The same, unless the library asks to keep those for which it has nothing. */
const LOBE_EXTENSIONS = /^KHR_materials_(clearcoat|sheen|transmission|anisotropy|ior)$/;

/** Bounds the work that a damaged `texCoord` can ask for. */
const MAX_UV_SETS = 16;

/**
 * Puts the library's materials in the places of the scene's own. Geometry changes only where a new texture needs
 * tangents or UVs that a primitive lacks. `tintedSlots` says for each slot whether vertex colors multiply it.
 * Returns the library's materials, with their textures as the draft numbers them.
 */
export function replaceMaterials(
  context: Context,
  scene: SourceScene,
  draft: GltfDraft,
  library: GlbLibrary & { keepSourceLobes?: boolean },
  tintedSlots: readonly boolean[],
): GLTF.IMaterial[] {
  const materials = addTextures(draft, library);
  const slotOf = ({ material }: ScenePrimitive): number => scene.slots.indexOf(material.material.name);
  const materialOf = (primitive: ScenePrimitive): GLTF.IMaterial =>
    materials[library.materialOfSlot[slotOf(primitive)]];
  const usesTangents = (primitive: ScenePrimitive): boolean => {
    const original = draft.materials[jsonOf(draft, primitive).material ?? -1] ?? {};
    const extensions = extensionsOf(materialOf(primitive), original, library.keepSourceLobes);
    const coat = extensions?.KHR_materials_clearcoat as { clearcoatNormalTexture?: object } | undefined;
    const isDirected = coat?.clearcoatNormalTexture ?? extensions?.KHR_materials_anisotropy;
    return Boolean(
      materialOf(primitive).normalTexture ?? (isDirected && primitive.decoded.getAttribute('TEXCOORD_0')),
    );
  };
  const needsTangents = (primitive: ScenePrimitive): boolean =>
    usesTangents(primitive) && Object.keys(missingTangents(primitive)).length > 0;
  if (editablePrimitives(scene).some(needsTangents))
    rewritePrimitives(
      scene,
      draft,
      { mesh: withTangents(sceneMeshOf(scene)) },
      missingTangents,
      needsTangents,
    );

  const replaced = new Set<number>();
  let forUnassigned: number | undefined;
  for (const primitive of scene.primitives.filter((each) => slotOf(each) >= 0)) {
    const json = jsonOf(draft, primitive);
    const index = (json.material ??= forUnassigned ??= draft.materials.push({}) - 1);
    if (!replaced.has(index))
      draft.materials[index] = merged(
        draft,
        materialOf(primitive),
        draft.materials[index],
        primitive.material.uvSets,
        library.keepSourceLobes,
      );
    replaced.add(index);
    setTinted(json, tintedSlots[slotOf(primitive)]);
    fillUvSets(
      draft,
      json,
      Math.max(0, ...texturesOf(draft.materials[index]).map(({ texCoord }) => texCoord + 1)),
    );
  }
  checkMaterialAnimations(context, scene.path, draft, replaced);
  return materials;
}

/** Our material on the original's UV sets, with the original's extras and the extensions that Veneer does not edit. */
export function merged(
  draft: GltfDraft,
  ours: GLTF.IMaterial,
  original: GLTF.IMaterial,
  uvSets: UvSet[],
  keepSourceLobes?: boolean,
): GLTF.IMaterial {
  const material = structuredClone(ours);
  for (const use of texturesOf(material)) {
    const { texCoord, transform } = uvSets[use.texCoord];
    use.setTexCoord(texCoord);
    if (!transform) continue;
    use.info.extensions = { [TEXTURE_TRANSFORM]: textureTransformOf(transform) };
    useExtensions(draft, [TEXTURE_TRANSFORM]);
  }
  return {
    ...material,
    extensions: extensionsOf(material, original, keepSourceLobes),
    extras: original.extras,
  };
}

function extensionsOf(
  ours: GLTF.IMaterial,
  original: GLTF.IMaterial,
  keepSourceLobes?: boolean,
): GLTF.IMaterial['extensions'] {
  const isUnlit = ours.extensions?.KHR_materials_unlit !== undefined;
  const isEdited = (name: string): boolean =>
    EDITED_EXTENSIONS.test(name) || (!keepSourceLobes && LOBE_EXTENSIONS.test(name));
  const kept = Object.entries(original.extensions ?? {}).filter(
    ([name]) => !isEdited(name) && !(isUnlit && name.startsWith('KHR_materials_')),
  );
  return kept.length > 0 ? { ...Object.fromEntries(kept), ...ours.extensions } : ours.extensions;
}

/** Gives a primitive `count` UV sets. A missing one is (0, 0) with v up, as it is in a `Mesh`. */
export function fillUvSets(draft: GltfDraft, { attributes }: GLTF.IMeshPrimitive, count: number): void {
  const vertexCount = draft.accessors[attributes.POSITION]?.count ?? 0;
  for (let set = 0; set < Math.min(count, MAX_UV_SETS) && vertexCount > 0; set++)
    attributes[`TEXCOORD_${set}`] ??= addAttribute(
      draft,
      new Float32Array(2 * vertexCount).map((_, at) => at & 1),
      2,
    );
}
