import { basename, dirname } from '../files/paths';
import type { GatheredFile } from './gather-files';
import { foldName, readMapName, type MapName } from './map-name';
import { MAP_ROLE_NAMES, MAP_ROLES } from './map-roles';

export interface NamedImage extends GatheredFile, MapName {
  /** It is listed for the artist to assign, but not used. */
  isStray?: boolean;
}

export interface TextureSet {
  name: string;
  /** In the order in which they claim channels. */
  images: NamedImage[];
}

/** Groups images by what their names share. */
export function groupIntoSets(images: readonly GatheredFile[]): TextureSet[] {
  const named = images.map((image): NamedImage => ({ ...image, ...readMapName(image.file) }));
  const setNames = new Set(named.filter(({ role }) => role).map(({ set }) => foldName(set)));
  const sets = new Map<string, TextureSet>();
  for (const image of named) {
    // ambientCG's preview bears the set's own name, which may hold a role word, as Metal032.png does.
    const stem = basename(image.file).replace(/\.\w+$/, '');
    const isNamesake = setNames.has(foldName(stem)) && foldName(stem) !== foldName(image.set);
    const member: NamedImage = isNamesake ? { ...image, set: stem, role: undefined, word: undefined } : image;
    const name = member.set || nameOfFolder(member.file);
    const set: TextureSet = sets.get(foldName(name)) ?? { name, images: [] };
    set.images.push(member);
    sets.set(foldName(name), set);
  }
  return [...sets.values()].map(({ name, images }) => ({ name, images: inClaimOrder(images) }));
}

function nameOfFolder(file: string): string {
  const folder = dirname(file);
  return basename(/^(textures?|tex|maps|images)$/i.test(basename(folder)) ? dirname(folder) : folder);
}

/** By role; then displacement before bump, lossless before JPEG, and the higher resolution first. */
function inClaimOrder(images: readonly NamedImage[]): NamedImage[] {
  const keys = ({ file, role, word = '' }: NamedImage): number[] => [
    role && role !== 'other' ? MAP_ROLE_NAMES.indexOf(role) : MAP_ROLE_NAMES.length,
    role && role !== 'other' ? MAP_ROLES[role].words.indexOf(word) >>> 0 : 0,
    -Number(/(\d+)k(?![a-z])/i.exec(basename(file))?.[1] ?? 0),
    Number(/\.jpe?g$/i.test(file)),
  ];
  return images
    .map((image) => ({ image, keys: keys(image) }))
    .sort((a, b) => a.keys.map((key, index) => key - b.keys[index]).find(Boolean) ?? 0)
    .map(({ image }) => image);
}

/** Whether a set has a map of its own, as a stray picture does not. */
export function hasMaps({ images }: TextureSet): boolean {
  return images.some(({ role }) => role && role !== 'other');
}

/** Joins the sets that do not compete for a role, as when maps of one material were named carelessly. */
export function mergeSets(sets: readonly TextureSet[]): TextureSet[] {
  // A picture that the artist chose, and whose name says no map, is a color map.
  const rolesOf = ({ images }: TextureSet): Set<unknown> =>
    new Set(
      images.flatMap(({ chosen, role = chosen ? 'diffuse' : 'other' }) => (role === 'other' ? [] : [role])),
    );
  const merged: TextureSet[] = [];
  for (const set of [...sets.filter(hasMaps), ...sets.filter((each) => !hasMaps(each))]) {
    const roles = [...rolesOf(set)];
    const target = merged.find((each) => !roles.some((role) => rolesOf(each).has(role)));
    if (target) target.images = inClaimOrder([...target.images, ...set.images]);
    else merged.push({ ...set });
  }
  return merged;
}

/** The name that a set is for: equal to its own, or the longest that ends it, as in Substance's `Mesh_Material`. */
export function matchName(set: TextureSet, names: readonly string[]): string | undefined {
  const own = foldName(set.name);
  const core = (name: string): string =>
    foldName(name.replace(/^(m|mi|mat)_|_?(mat|material|mtl|sg)$/gi, ''));
  const longestFirst = names.toSorted((a, b) => b.length - a.length);
  const tests: ((name: string) => boolean)[] = [
    (name) => foldName(name) === own,
    (name) => foldName(name) !== '' && own.endsWith(foldName(name)),
    (name) => core(name).length > 1 && own.endsWith(core(name)),
    (name) => core(name).length > 2 && own.includes(core(name)),
  ];
  return tests.map((test) => longestFirst.find(test)).find((name) => name !== undefined);
}
