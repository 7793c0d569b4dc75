import { stemOf } from '../files/path-parts';
import { MAP_ROLE_NAMES, MAP_ROLES, type MapRole } from './map-roles';

/** What a file's name says. */
export interface MapName {
  /** The name of its texture set, as written. It may be empty. */
  set: string;
  /** `other` is a picture or a map that has no channel. */
  role?: MapRole | 'other';
  /** The word that told the role. */
  word?: string;
}

export const OTHER_WORDS =
  'preview thumb thumbnail cavity curvature thickness translucency fuzz position id materialid objectid ' +
  'bentnormal bentnormals normalbump sss subsurface scattering transmission anisotropy wireframe';

const ROLE_OF_WORD = new Map<string, MapName['role']>([
  ...OTHER_WORDS.split(' ').map((word) => [word, 'other'] as const),
  ...MAP_ROLE_NAMES.flatMap((role) => MAP_ROLES[role].words.map((word) => [word, role] as const)),
]);

/** Letters mean a role only at the end of a name. */
export const SUFFIXES = new Map<string, MapRole>(
  Object.entries({
    d: 'diffuse',
    bc: 'diffuse',
    n: 'normal',
    s: 'specular',
    r: 'roughness',
    h: 'height',
  } as const),
);

/** After Unreal's prefix `T_`, more letters do, and normal maps are DirectX. */
export const UNREAL_SUFFIXES = new Map<string, MapRole>([
  ...SUFFIXES,
  ...Object.entries({ n: 'normal-dx', b: 'diffuse', c: 'diffuse', m: 'metallic', mt: 'metallic' } as const),
  ...Object.entries({ e: 'glow', a: 'alpha', o: 'occlusion', mr: 'metallic-roughness' } as const),
]);

/** Sizes, depths, formats, levels of detail and UDIM tiles say nothing of the set or the role. */
const NOISE =
  /(?<=^|[\s_.-])(\d{1,2}k|\d{3,5}x\d{3,5}|256|512|[12]0\d\d|4096|8192|\d+bits?|jpe?g|png|exr|tiff?|lod\d|var\d)(?=$|[\s_.-])/gi;

/** Words end at separators, at digits, and where camel case turns. */
const WORD = /\p{Lu}{2,}(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}|\d+/gu;

const MOST_WORDS_IN_ROLE = 4;

/** The last role word wins, since names such as `rough_metal_diff` begin with what the material is. */
export function readMapName(path: string): MapName {
  const stem = stemOf(path).normalize('NFC').replace(NOISE, '');
  const isUnreal = /^T_/.test(stem);
  const words = [...stem.matchAll(WORD)];
  const setWithout = (start: number, end: number): string =>
    tidy(stem.slice(isUnreal ? 2 : 0, start)) || tidy(stem.slice(end).replace(/^[\s_.-]*map(?![a-z])/i, ''));

  const suffix = /[_-]([a-z]{1,2})[\s_.-]*$/i.exec(stem);
  const byLetter = (isUnreal ? UNREAL_SUFFIXES : SUFFIXES).get(suffix?.[1].toLowerCase() ?? '');
  if (suffix && byLetter)
    return { set: setWithout(suffix.index, stem.length), role: byLetter, word: suffix[1] };

  for (let end = words.length; end > 0; end--) {
    for (let start = Math.max(end - MOST_WORDS_IN_ROLE, 0); start < end; start++) {
      const phrase = words.slice(start, end).join('').toLowerCase();
      const word = [phrase, phrase.replace(/map$/, '')].find((each) => ROLE_OF_WORD.has(each));
      if (word === undefined || isPartOfSet(words.slice(start, end))) continue;
      const after = words[end - 1].index + words[end - 1][0].length;
      const role = ROLE_OF_WORD.get(word);
      const isDirectX = role === 'normal' && words.some(([each]) => /^(dx|directx)$/i.test(each));
      return { set: setWithout(words[start].index, after), role: isDirectX ? 'normal-dx' : role, word };
    }
  }
  return { set: tidy(stem.slice(isUnreal ? 2 : 0)) };
}

/** In `rusty_metal_roughness` the metal is the material, unlike in `rusty_metalRoughness`. */
function isPartOfSet([first, second]: RegExpExecArray[]): boolean {
  return /^metal$/i.test(first[0]) && second !== undefined && second.index > first.index + first[0].length;
}

function tidy(name: string): string {
  return name.replace(/([\s_.-])[\s_.-]+/g, '$1').replace(/^[\s_.-]|[\s_.-]$/g, '');
}

/** For comparing names that differ only in case and separators. */
export function foldName(name: string): string {
  return name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, '');
}
