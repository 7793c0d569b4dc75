import type { Context } from '../jobs/context';
import type { Material } from '../layers/stack/material';
import { listOfNames } from '../problems/list-of-names';
import { pathsOf } from '../project/project-paths';
import type { GatheredFile } from './gather-files';
import { foldName, readMapNames } from './map-name';
import { endsInWords, matchMaterials } from './match-material';
import { findSets, hasColorMap, hasMaps, setAside, type TextureSet } from './texture-sets';

const isChosen = ({ images }: TextureSet): boolean => images.some(({ chosen }) => chosen);

/**
 * Decides which of a mesh's materials gets which images. A set goes to the material that it is named for, or that
 * uses others of its maps. The rest go in order to the materials that have no maps, with a warning.
 */
export async function setsForMesh(
  context: Context,
  materials: Material[],
  images: GatheredFile[],
): Promise<[Material, TextureSet][]> {
  const slots = materials.map(({ slot }) => slot);
  const ownSets = materials.map((material) =>
    readMapNames(pathsOf(material), slots).map(({ set }) => foldName(set)),
  );
  const matched = materials.map((): { set: TextureSet; rank: number }[] => []);
  const unmatched: TextureSet[] = [];
  for (const set of await findSets(context, images, slots, pathsOf(materials))) {
    const users = ownSets.flatMap((names, index) => (names.includes(foldName(set.name)) ? [index] : []));
    const { indices, rank } =
      users.length > 0 ? { indices: users, rank: -1 } : matchMaterials(set.name, slots);
    for (const index of indices) matched[index].push({ set, rank: hasMaps(set) ? rank : rank + 100 });
    if (indices.length === 0) unmatched.push(set);
  }

  const lists = matched.map((found, index) => {
    const sets = found.sort((a, b) => a.rank - b.rank).map(({ set }) => set);
    const names =
      ownSets[index].length > 0 ? ownSets[index] : sets.slice(0, 1).map(({ name }) => foldName(name));
    // `Seat_AO` completes `Chair_Seat`, but `Seat_02` is another set than `Seat_01`.
    const belongs = (set: TextureSet): boolean =>
      isChosen(set) ||
      names.includes(foldName(set.name)) ||
      endsInWords(set.name, slots[index]) ||
      (set === sets[0] && !hasColorMap(set) && hasMaps(set));
    return sets.map((set) =>
      belongs(set) ? set : setAside(set, `It is of the set ${set.name}, and ${slots[index]} has another.`),
    );
  });
  placeUnmatched(
    context,
    unmatched,
    lists,
    slots,
    ownSets.map(({ length }) => length > 0),
  );
  return materials.flatMap((material, index): [Material, TextureSet][] => {
    const sets = lists[index];
    return sets.length > 0
      ? [[material, { name: sets[0].name, images: sets.flatMap((set) => set.images) }]]
      : [];
  });
}

/** Adds the sets that are named for no material to `lists`, which holds the sets of each material. */
function placeUnmatched(
  context: Context,
  sets: TextureSet[],
  lists: TextureSet[][],
  slots: string[],
  isTextured: boolean[],
): void {
  const bare = lists.flatMap((list, index) => (list.length === 0 && !isTextured[index] ? [index] : []));
  const isAllBare = bare.length === lists.length;
  // What merely lies beside a mesh that has its textures is no part of it, unless it completes the only material.
  const isWanted = (set: TextureSet): boolean => {
    if (isChosen(set)) return true;
    if (!hasMaps(set)) return isAllBare && !sets.some(hasMaps) && set.images.some(({ role }) => !role);
    return !isTextured.includes(true) || (lists.length === 1 && !hasColorMap(set));
  };
  const wanted = sets.filter(isWanted);
  if (lists.length === 1) wanted.sort((a, b) => b.images.length - a.images.length);
  const guesses: string[] = [];
  for (const [order, set] of wanted.entries()) {
    // One set for a mesh that has nothing else is an atlas, which all its materials share.
    if (isAllBare && wanted.length === 1) {
      for (const list of lists) list.push(set);
      return setAsideRest(sets, [set], lists);
    }
    const index = bare.at(order) ?? (isChosen(set) || (order === 0 && isTextured[0]) ? 0 : undefined);
    if (index === undefined) continue;
    lists[index].push(set);
    if (lists.length > 1 || !isChosen(set)) guesses.push(`${set.name} on ${slots[index]}`);
  }
  if (guesses.length > 0) {
    const message = `The names do not say which material these maps are for, so Veneer put ${listOfNames(guesses)}; check them on the Maps shelf, or name the files after their materials.`;
    context.warn({ code: 'unsure-material', message });
  }
  setAsideRest(sets, lists.flat(), lists);
}

function setAsideRest(sets: TextureSet[], placed: TextureSet[], lists: TextureSet[][]): void {
  const rest = sets.filter((set) => !placed.includes(set));
  lists[0].push(...rest.map((set) => setAside(set, 'No material of the mesh is named for it.')));
}
