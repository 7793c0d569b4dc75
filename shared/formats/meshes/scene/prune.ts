// Removes what an edit has left unused, and renumbers the rest.
import type { GltfDraft } from '../write/gltf-draft';
import { forEachObject, forEachReference, texturesOf, variantsOf } from '../write/gltf-references';
import { materialPointersOf } from './material-animations';

/** The extensions whose indices are all known here. Any other may refer to anything, so nothing can be renumbered. */
const KNOWN_EXTENSIONS =
  /^(KHR_(materials_|texture_|lights_|node_|xmp|mesh_quantization|draco_|animation_pointer)|EXT_(mesh_gpu_instancing|meshopt_compression|texture_)|MSFT_texture_dds)/;

type Renumber = (index: number) => number;

/** `keptMaterials` stay even if no primitive uses them. */
export function prune(draft: GltfDraft, keptMaterials: readonly number[]): void {
  if (!draft.extensionsUsed.every((name) => KNOWN_EXTENSIONS.test(name))) return;
  const primitives = draft.meshes.flatMap((mesh) => mesh.primitives);
  draft.materials = usedOf(draft.materials, (renumber) => {
    keptMaterials.forEach(renumber);
    for (const user of [...primitives, ...primitives.flatMap(variantsOf)])
      if (user.material !== undefined) user.material = renumber(user.material);
    for (const { material, setMaterial } of materialPointersOf(draft)) setMaterial(renumber(material));
  });
  draft.textures = usedOf(draft.textures, (renumber) => {
    for (const { info } of draft.materials.flatMap(texturesOf)) info.index = renumber(info.index);
  });
  draft.images = usedOf(draft.images, (renumber) => forEachReference(draft.textures, 'source', renumber));
  draft.samplers = usedOf(draft.samplers, (renumber) =>
    forEachReference(draft.textures, 'sampler', renumber),
  );
  draft.accessors = usedOf(draft.accessors, (renumber) => {
    const instances = (draft.nodes ?? []).map(
      ({ extensions }) =>
        (extensions?.EXT_mesh_gpu_instancing as { attributes?: Record<string, number> } | undefined)
          ?.attributes ?? {},
    );
    for (const table of [
      ...primitives.flatMap(({ attributes, targets = [] }) => [attributes, ...targets]),
      ...instances,
    ])
      for (const [semantic, index] of Object.entries(table)) table[semantic] = renumber(index);
    forEachReference(primitives, 'indices', renumber);
    forEachReference(draft.skins, 'inverseBindMatrices', renumber);
    for (const key of ['input', 'output']) forEachReference(draft.animations, key, renumber);
  });
  draft.bufferViews = usedOf(draft.bufferViews, (renumber) =>
    forEachReference([draft.accessors, draft.images, primitives], 'bufferView', renumber),
  );

  // Quantization is the one extension that has no object of its own.
  const present = new Set(['KHR_mesh_quantization']);
  forEachObject(draft, ({ extensions }) =>
    Object.keys(extensions ?? {}).forEach((name) => present.add(name)),
  );
  draft.extensionsUsed = draft.extensionsUsed.filter((name) => present.has(name));
  draft.extensionsRequired = draft.extensionsRequired.filter((name) => present.has(name));
}

/** `visit` replaces every index into the list. It runs twice: to find the items in use, and to renumber them. */
function usedOf<Item>(items: Item[], visit: (renumber: Renumber) => void): Item[] {
  const used = new Set<number>();
  visit((index) => (used.add(index), index));
  const kept = [...items.keys()].filter((index) => used.has(index));
  const numbers = new Map(kept.map((index, number) => [index, number]));
  visit((index) => numbers.get(index) ?? index);
  return kept.map((index) => items[index]);
}
