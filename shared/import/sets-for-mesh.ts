import type { Material } from '../layers/stack/material';
import { pathsOf } from '../project/project-paths';
import type { GatheredFile } from './gather-files';
import { foldName, readMapName } from './map-name';
import { groupIntoSets, hasMaps, matchName, mergeSets, type TextureSet } from './texture-sets';

/**
 * Decides which of a mesh's materials gets which images. A set goes to the material that it is named for, or that
 * uses others of its maps. The rest go in order to the materials that have no maps.
 */
export function setsForMesh(materials: Material[], images: GatheredFile[]): [Material, TextureSet][] {
  const slots = materials.map(({ slot }) => slot);
  const ownSets = materials.map((material) =>
    pathsOf(material).map((file) => foldName(readMapName(file).set)),
  );
  const isTextured = ownSets.some(({ length }) => length > 0);
  const matched = materials.map((): TextureSet[] => []);
  const unmatched: TextureSet[] = [];
  for (const found of groupIntoSets(images)) {
    const named = slots.indexOf(matchName(found, slots) as string);
    const index = named >= 0 ? named : ownSets.findIndex((names) => names.includes(foldName(found.name)));
    // What merely lies beside a mesh that has its textures is no part of it.
    const members = found.images.map((image) => ({
      ...image,
      isStray: isTextured && !image.chosen && (!image.role || (index < 0 && materials.length > 1)),
    }));
    (matched[index] ?? unmatched).push({ ...found, images: members });
  }

  const rest = mergeSets(unmatched);
  const bare = materials.flatMap((_, index) =>
    matched[index].length + ownSets[index].length === 0 ? [index] : [],
  );
  // One set for a mesh that has nothing else is an atlas, which all its materials share.
  if (rest.length === 1 && bare.length === materials.length) for (const sets of matched) sets.push(rest[0]);
  else rest.forEach((set, index) => matched[(hasMaps(set) ? bare[index] : undefined) ?? 0].push(set));

  return materials.flatMap((material, index): [Material, TextureSet][] => {
    const sets = mergeSets(matched[index]);
    return sets.length > 0
      ? [[material, { name: sets[0].name, images: sets.flatMap((set) => set.images) }]]
      : [];
  });
}
