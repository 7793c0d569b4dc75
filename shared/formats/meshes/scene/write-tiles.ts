import type { GLTF } from '@gltf-transform/core';
import type { Context } from '../../../jobs/context';
import type { MeshPart } from '../../../mesh/mesh';
import type { SplitMesh } from '../../../mesh/split-by-tile';
import { withTangents } from '../../../mesh/tangents';
import type { GlbLibrary } from '../write/glb-library';
import type { GltfDraft } from '../write/gltf-draft';
import { setTinted, texturesOf, variantsOf } from '../write/gltf-references';
import { fillUvSets, merged, replaceMaterials } from './replace-materials';
import { variantKeeper } from './replace-uvs';
import { missingTangents, rewritePrimitives, type NewAttributes } from './rewrite-primitives';
import { editablePrimitives } from './scene-mesh';
import { jsonOf, type SourceScene } from './source-scene';

const OWN_UV_SETS = [{ texCoord: 0 }, { texCoord: 1 }];

/**
 * As `replaceMaterials`, but a primitive of a UDIM material becomes one for each of its parts in `split`, with that
 * part's UVs. `split` is made from `sceneMeshOf`, and the library and `tintedSlots` go by its slots.
 */
export function writeTiles(
  context: Context,
  scene: SourceScene,
  draft: GltfDraft,
  split: SplitMesh,
  library: GlbLibrary & { keepSourceLobes?: boolean },
  tintedSlots: readonly boolean[],
): void {
  const primitives = editablePrimitives(scene);
  const partsOf = primitives.map((): MeshPart[] => []);
  split.mesh.parts.forEach((part, at) => partsOf[split.sourceParts[at]].push(part));
  const originals = primitives.map((each) =>
    structuredClone(draft.materials[jsonOf(draft, each).material ?? -1] ?? {}),
  );
  const firstSlots = scene.slots.map(
    (name) => partsOf[primitives.findIndex(({ material }) => material.material.name === name)]?.[0].slot ?? 0,
  );
  const materialOfSlot = firstSlots.map((slot) => library.materialOfSlot[slot]);
  const tints = firstSlots.map((slot) => tintedSlots[slot]);
  const ours = replaceMaterials(context, scene, draft, { ...library, materialOfSlot }, tints);
  const keepVariants = variantKeeper(draft);
  const mesh = split.mesh.tangents ? split.mesh : withTangents(split.mesh);
  const made = new Map<string, number>();

  for (const [index, primitive] of primitives.entries()) {
    if (!partsOf[index][0].udim) continue;
    const json = jsonOf(draft, primitive);
    const whole = structuredClone(json);
    const hadTangents = 'TANGENT' in json.attributes;
    const pieces = partsOf[index].map((part): GLTF.IMeshPrimitive => {
      const parts = primitives.map(() => part);
      const written: NewAttributes = {
        TEXCOORD_0: 'uvs',
        ...(mesh.uvs2 && { TEXCOORD_1: 'uvs2' }),
        ...(hadTangents && missingTangents(primitive)),
      };
      Object.assign(json, structuredClone(whole));
      const edited = { mesh: { ...mesh, parts }, origins: split.origins };
      rewritePrimitives(
        scene,
        draft,
        edited,
        () => (keepVariants(json, written), written),
        (each) => each === primitive,
      );

      const key = [whole.material, part.slot].join();
      const own = ours[library.materialOfSlot[part.slot]];
      const material =
        made.get(key) ??
        draft.materials.push(merged(draft, own, originals[index], OWN_UV_SETS, library.keepSourceLobes)) - 1;
      made.set(key, material);
      for (const variant of variantsOf(json))
        if (variant.material === whole.material) variant.material = material;
      setTinted(json, tintedSlots[part.slot]);
      fillUvSets(draft, json, Math.max(0, ...texturesOf(own).map(({ texCoord }) => texCoord + 1)));
      return { ...json, material };
    });
    // The others go last, since the scene knows its primitives by their places.
    draft.meshes.find((each) => each.primitives.includes(json))?.primitives.push(...pieces.slice(1));
    Object.assign(json, pieces[0]);
  }
}
