import { basename, dirname } from '../files/paths';
import { loadImage } from '../formats/images/load-image';
import type { Context } from '../jobs/context';
import type { GatheredFile } from './gather-files';
import { foldName, readMapNames, type MapName } from './map-name';
import { MAP_ROLE_NAMES, MAP_ROLES } from './map-roles';
import { ROLE_OF_WORD } from './map-words';
import { endsInWords, matchMaterials } from './match-material';
import { splitTags } from './name-tags';
import { confirmRole } from './role-from-texels';

export interface NamedImage extends GatheredFile, MapName {
  /** If present, the image is not used, and this says why. */
  unusedBecause?: string;
}

export interface TextureSet {
  name: string;
  /** In the order in which they claim channels. */
  images: NamedImage[];
}

/**
 * Groups images into texture sets, and gives each image its role. The names of a mesh's `materials`, and the files
 * that it `uses` already, help to read the names.
 */
export async function findSets(
  context: Context,
  files: readonly GatheredFile[],
  materials: readonly string[] = [],
  uses: readonly string[] = [],
): Promise<TextureSet[]> {
  const names = readMapNames([...files.map(({ file, name }) => name ?? file), ...uses], materials);
  const images: NamedImage[] = [];
  for (const [index, file] of files.entries()) {
    const named = { ...file, ...names[index] };
    // An image that cannot be read is reported when it is used.
    const texels =
      named.setIfNoMap !== undefined && (await loadImage(context, file.file).catch(() => undefined));
    images.push(texels ? confirmRole(named, texels) : named);
  }
  const sets = groupBy(images, ({ set, file }) => set || nameOfFolder(file)).flatMap(splitByFolder);
  return withLooseImages(sets, materials).flatMap((set) => splitByVariant(set, materials));
}

/** Whether a set has a map of its own, as a stray picture does not. */
export function hasMaps({ images }: TextureSet): boolean {
  return images.some(isMap);
}

export function hasColorMap({ images }: TextureSet): boolean {
  return images.some(({ role }) => role === 'diffuse' || role === 'diffuse-alpha');
}

/** The set, with all of its images marked as unused. */
export function setAside({ name, images }: TextureSet, reason: string): TextureSet {
  return { name, images: images.map((image) => ({ ...image, unusedBecause: reason })) };
}

function isMap({ role }: NamedImage): boolean {
  return role !== undefined && role !== 'other';
}

function groupBy(images: readonly NamedImage[], nameOf: (image: NamedImage) => string): TextureSet[] {
  const sets = new Map<string, TextureSet>();
  for (const image of images) {
    const name = nameOf(image);
    const set: TextureSet = sets.get(foldName(name)) ?? { name, images: [] };
    set.images.push(image);
    sets.set(foldName(name), set);
  }
  return [...sets.values()];
}

/** The nearest folder whose name is more than a size, a format, a role or "textures". */
function nameOfFolder(file: string): string {
  const folder = dirname(file);
  const name = foldName(splitTags(basename(folder)).rest);
  const isGeneric =
    /^(textures?|tex|maps|images|regular|)$/.test(name) || (name !== 'metal' && ROLE_OF_WORD.has(name));
  return isGeneric && dirname(folder) !== folder ? nameOfFolder(folder) : basename(folder);
}

function competes(a: TextureSet, b: TextureSet): boolean {
  return a.images.some((image) => isMap(image) && b.images.some(({ role }) => role === image.role));
}

/** Substance names the maps of many assets `DefaultMaterial`, and only their folders differ. */
function splitByFolder(set: TextureSet): TextureSet[] {
  const parts = groupBy(set.images, ({ file }) => splitTags(nameOfFolder(file)).rest);
  if (!parts.some((part) => part !== parts[0] && competes(part, parts[0]))) return [set];
  return parts.map(({ name, images }) => ({
    name: endsInWords(name, set.name) ? name : `${name}_${set.name}`,
    images,
  }));
}

/**
 * Joins two halves that are alone in a folder: maps with bare names such as `normal.png` and a named set, or a set
 * without a color map and a picture.
 */
function withLooseImages(sets: TextureSet[], materials: readonly string[]): TextureSet[] {
  const isPicture = (set: TextureSet): boolean => !hasMaps(set) && set.images.some(({ role }) => !role);
  const isBare = (set: TextureSet): boolean => hasMaps(set) && set.images.every((image) => !image.set);
  const joined = new Set<TextureSet>();
  const byFolder = new Map<string, TextureSet[]>();
  for (const set of sets) {
    const folder = dirname(set.images[0].file);
    byFolder.set(folder, [...(byFolder.get(folder) ?? []), set]);
  }
  const join = (target: TextureSet, source: TextureSet): void => {
    target.images.push(...source.images);
    joined.add(source);
  };
  for (const all of byFolder.values()) {
    const [bare, named] = [all.find(isBare), all.filter((set) => hasMaps(set) && !isBare(set))];
    if (bare && named.length === 1 && !competes(bare, named[0])) join(named[0], bare);
    const [maps, pictures] = [all.filter((set) => hasMaps(set) && !joined.has(set)), all.filter(isPicture)];
    if (maps.length !== 1 || pictures.length !== 1) continue;
    const lacksColor = !hasColorMap(maps[0]) && maps[0].images.every(({ role }) => role);
    if (!lacksColor) continue;
    if (isBare(maps[0])) join(pictures[0], maps[0]);
    else if (matchMaterials(pictures[0].name, materials).indices.length === 0) join(maps[0], pictures[0]);
  }
  return sets.filter((set) => !joined.has(set));
}

/**
 * A variant is a set of its own if a material is named for it, or if it is one of several that are numbered or
 * have a color map. It shares the maps that have no variant. Other variants are mere alternatives.
 */
function splitByVariant(set: TextureSet, materials: readonly string[]): TextureSet[] {
  const variantsOf = (test: (image: NamedImage) => boolean): string[] => [
    ...new Set(set.images.filter(test).map(({ variant }) => variant)),
  ];
  const several = (variants: string[]): string[] => (variants.length > 1 ? variants : []);
  const colored = variantsOf(({ role }) => (hasColorMap(set) ? role === 'diffuse' : !role));
  const own = new Set([
    ...several(colored.filter((variant) => !/^var\d+$/i.test(variant))),
    ...several(variantsOf(({ variant }) => /^\d+$/.test(variant))),
    ...variantsOf(({ variant }) => variant !== '' && materials.some((name) => endsInWords(name, variant))),
  ]);
  if (own.size === 0 || colored.includes('')) own.add('');
  return [...own].sort().map((variant, index) => ({
    name: variant ? `${set.name}_${variant}` : set.name,
    images: inClaimOrder(
      set.images.filter(
        (image) => [variant, ''].includes(image.variant) || (index === 0 && !own.has(image.variant)),
      ),
      variant,
    ),
  }));
}

/** By role; then the set's own variant, the preferred word, the higher resolution, 16 bits, and lossless. */
function inClaimOrder(images: readonly NamedImage[], own: string): NamedImage[] {
  const keys = ({ file, role, word = '', variant, isSpecularWorkflow }: NamedImage): number[] => [
    role && role !== 'other' ? MAP_ROLE_NAMES.indexOf(role) : MAP_ROLE_NAMES.length,
    variant === own ? 0 : variant === '' ? 1 : 2,
    role && role !== 'other' ? MAP_ROLES[role].words.indexOf(word) >>> 0 : 0,
    Number(isSpecularWorkflow),
    -Number(/(\d+)k(?![a-z])/i.exec(basename(file))?.[1] ?? 0),
    -Number(/(nrm|disp|bump)16|16-?bit/i.test(basename(file))),
    Number(/\.jpe?g$/i.test(file)),
  ];
  return images
    .map((image) => ({ image, keys: keys(image) }))
    .sort((a, b) => a.keys.map((key, index) => key - b.keys[index]).find(Boolean) ?? 0)
    .map(({ image }) => image);
}
