// Checks what a file's name says against what the image holds.
import { isOpaque } from '../image/convert';
import type { Image } from '../image/image';
import { holdsTangentNormals, isGray, shareOfTexels } from '../image-processing/image-traits';
import { unpackNormals } from '../image-processing/normal-packing';
import type { MapName } from './map-name';
import { MAP_ROLES, type MapRole } from './map-roles';

const GRAY_ROLES: readonly MapRole[] = [
  'roughness',
  'glossiness',
  'metallic',
  'occlusion',
  'height',
  'coat',
  'coat-roughness',
  'coat-glossiness',
  'sheen-roughness',
  'anisotropy',
  'anisotropy-angle',
];

/** The name, without its role if that was a guess and the texels contradict it. */
export function confirmRole<Name extends MapName>(name: Name, image: Image): Name {
  const { role, setIfNoMap } = name;
  if (!role || role === 'other' || setIfNoMap === undefined || couldBe(role, image)) return name;
  return { ...name, role: undefined, word: undefined, set: setIfNoMap };
}

function couldBe(role: MapRole, image: Image): boolean {
  if (role === 'normal' || role === 'normal-dx') return holdsTangentNormals(unpackNormals(image));
  if (GRAY_ROLES.includes(role) || role === 'environment') return isGray(image);
  if (role === 'alpha') return isGray(image) || isMaskMap(image);
  // Occlusion is mostly open, and a surface is mostly metal or not.
  if (role === 'orm') return shareOfTexels(image, (r, _g, b) => r > 0.5 && (b < 0.1 || b > 0.8)) > 0.5;
  return true;
}

/** Unity's HDRP mask map keeps smoothness in alpha, and its blue is a mask that is on or off. */
function isMaskMap(image: Image): boolean {
  return (
    image.channels === 4 &&
    !isOpaque(image) &&
    shareOfTexels(image, (_r, _g, b, a) => a > 0 && (b === 0 || b === 1)) > 0.8
  );
}

export interface FoundRole {
  role: MapRole;
  /** The one component that holds a gray map's values. */
  component?: 'r' | 'g' | 'a';
  /** A clause that says what does not fit the role. */
  doubt?: string;
}

function loneComponent({ role, word }: Pick<MapName, 'role' | 'word'>, image: Image): FoundRole['component'] {
  if (word === 'displ' && !isOpaque(image)) return 'a';
  if (isGray(image)) return undefined;
  const nearlyAll = (test: Parameters<typeof shareOfTexels>[1]): boolean => shareOfTexels(image, test) > 0.98;
  // A one-channel GPU texture comes out red when it is saved as RGB.
  if (nearlyAll((_r, g, b) => g + b < 0.04)) return 'r';
  // Roughness that was packed for glTF, with nothing beside it.
  const isUnused = (value: number): boolean => value < 0.02 || value > 0.98;
  return role === 'roughness' && nearlyAll((r, _g, b) => isUnused(r) && isUnused(b)) ? 'g' : undefined;
}

/** Unity keeps smoothness in the alpha of its metallic map. Transparency around UV islands is all or nothing. */
function holdsSmoothness(image: Image, set: readonly MapName[]): boolean {
  const feedsRoughness = ({ role }: MapName): boolean =>
    !!role && role !== 'other' && MAP_ROLES[role].feeds.some(({ channel }) => channel === 'roughness');
  return !set.some(feedsRoughness) && shareOfTexels(image, (_r, _g, _b, a) => a > 0 && a < 1) > 0.5;
}

/** Quake's engines name a set `wall`, `wall_norm` and `wall_gloss`, and shade it with a classic highlight. */
export function isQuakeSet(set: readonly MapName[]): boolean {
  return (
    set.some(({ word }) => word === 'norm') &&
    set.some(({ role }) => !role) &&
    !set.some(({ role }) => role === 'roughness' || role === 'metallic')
  );
}

/** The role of one image of a set. */
export function roleFromTexels(
  { role, word, variant }: MapName,
  image: Image,
  set: readonly MapName[],
): FoundRole {
  const words = set.map((each) => each.word);
  const holdsNormals = holdsTangentNormals(word === 'bump' ? unpackNormals(image) : image);
  if ((!role || word === 'bump') && holdsNormals) return { role: 'normal' };
  if (role === 'diffuse-alpha' && isOpaque(image) && isGray(image)) return { role: 'alpha' };
  if (!role || role === 'other' || role === 'diffuse' || role === 'diffuse-alpha')
    return { role: isOpaque(image) ? 'diffuse' : 'diffuse-alpha' };
  // Veneer's own exports and Quake's engines call the color of the highlight "gloss".
  const isOwnExport = words.includes('diffuse') && words.includes('roughness') && !words.includes('albedo');
  if (word === 'gloss' && (isOwnExport || isQuakeSet(set) || !isGray(image))) return { role: 'specular' };
  if (role === 'metallic' && holdsSmoothness(image, set))
    return {
      role: 'metallic-smoothness',
      doubt: "its name does not say that its alpha is Unity's smoothness",
    };
  if (GRAY_ROLES.includes(role) && /^inv(erted|ert|erse)?$/i.test(variant))
    return { role, doubt: 'its name says that it is inverted' };
  if (word === 'mask' && image.channels === 4 && !isGray(image)) return { role: 'mask-map' };
  const component = GRAY_ROLES.includes(role) ? loneComponent({ role, word }, image) : undefined;
  if (component) return { role, component };
  if (
    GRAY_ROLES.includes(role) &&
    shareOfTexels(image, (r, g, b) => Math.max(r, g, b) - Math.min(r, g, b) > 0.2) > 0.5
  )
    return {
      role,
      doubt: holdsNormals ? 'it looks like a normal map' : 'it is in color, as a packed map is',
    };
  return { role };
}
