// The vocabulary of file names. The words of each role are in map-roles.ts.
import { MAP_ROLE_NAMES, MAP_ROLES, type MapRole } from './map-roles';

/** `other` is a preview, or a map that has no channel. */
export type NamedRole = MapRole | 'other';

const list = (words: string): string[] => words.split(' ');

export const PREVIEW_WORDS = list('preview thumb thumbnail sphere cube flat ed');

/** Parts of the shading other than its base. Beside a role word, as in `CoatRoughness`, they name their own map. */
export const OTHER_LOBES = list(
  'clearcoat coat sheen fuzz subsurface sss scatter scattering transmission translucency refraction anisotropy ' +
    'anisotropic iridescence thinfilm detail',
);

const COAT_ROLES: Partial<Record<NamedRole, MapRole>> = {
  alpha: 'coat',
  roughness: 'coat-roughness',
  glossiness: 'coat-glossiness',
  normal: 'coat-normal',
  'normal-dx': 'coat-normal-dx',
};
const SHEEN_ROLES: typeof COAT_ROLES = { diffuse: 'sheen', roughness: 'sheen-roughness' };

/** What a role becomes beside one of those words. Any other pair has no channel. */
export const LOBE_ROLES: Partial<Record<string, typeof COAT_ROLES>> = {
  clearcoat: COAT_ROLES,
  coat: COAT_ROLES,
  sheen: SHEEN_ROLES,
  fuzz: SHEEN_ROLES,
};

export const OTHER_WORDS = [
  ...list(
    'cavity curvature thickness position id materialid objectid bentnormal bentnormals normalbump wireframe ' +
      'diffuseroughness ior fresnel overlay direction flow ssbump exponent exp phongexponent lightwarp',
  ),
  ...OTHER_LOBES.filter((word) => !MAP_ROLE_NAMES.some((role) => MAP_ROLES[role].words.includes(word))),
];

const SPELLINGS = {
  o: list('ao occlusion ambientocclusion'),
  r: list('roughness rough'),
  m: list('metallic metalness metal'),
  d: list('displacement height'),
  c: list('basecolor albedo diffuse color'),
  a: list('opacity alpha'),
};

function spellingsOf(...parts: (keyof typeof SPELLINGS)[]): string[] {
  return parts.reduce(
    (heads, part) => heads.flatMap((head) => SPELLINGS[part].map((word) => head + word)),
    [''],
  );
}

/** Packed maps that are named by what their components hold, in order, as in `AO_Roughness_Metallic`. */
const SPELLED_PACKINGS = Object.entries({
  orm: spellingsOf('o', 'r', 'm'),
  rma: spellingsOf('r', 'm', 'o'),
  mra: spellingsOf('m', 'r', 'o'),
  ram: spellingsOf('r', 'o', 'm'),
  ord: spellingsOf('o', 'r', 'd'),
  'diffuse-alpha': spellingsOf('c', 'a'),
} satisfies Partial<Record<MapRole, string[]>>)
  .flatMap(([role, words]) => words.map((word): [string, NamedRole] => [word, role as MapRole]))
  .filter(([word]) => !MAP_ROLE_NAMES.some((role) => MAP_ROLES[role].words.includes(word)));

/** The words of `rough_metal_ao` may as well be a set's name and one role. */
export const DOUBTFUL_PACKINGS: ReadonlySet<string> = new Set(
  SPELLED_PACKINGS.filter(
    ([word, role]) => role === 'diffuse-alpha' || /^(rough|metal)(?!ness|lic)/.test(word),
  ).map(([word]) => word),
);

export const ROLE_OF_WORD: ReadonlyMap<string, NamedRole> = new Map([
  ...SPELLED_PACKINGS,
  ...[...PREVIEW_WORDS, ...OTHER_WORDS].map((word): [string, NamedRole] => [word, 'other']),
  ...MAP_ROLE_NAMES.flatMap((role) => MAP_ROLES[role].words.map((word): [string, NamedRole] => [word, role])),
]);

/** These also name materials, so alone they count only at the end of a name, and if the texels agree. */
export const EVERYDAY_WORDS = list('metal rough mask alpha nor local environment reflection id position mtl');

/** These also name objects and their parts, so they count only among other maps of the same set. */
export const SET_WORDS = list(
  'arm ram alb met add em trans exp ed sphere cube flat coat detail fuzz sheen scatter transmission overlay direction flow',
);

const suffixes = (roles: Record<string, MapRole>): Map<string, MapRole> => new Map(Object.entries(roles));

/** Letters mean a role only at the end of a name. */
export const SUFFIXES = suffixes({
  d: 'diffuse',
  bc: 'diffuse',
  n: 'normal',
  nm: 'normal',
  s: 'specular',
  r: 'roughness',
  h: 'height',
});

/** These count only among other maps of the same set, or after Unreal's prefix `T_`. */
export const SET_SUFFIXES = suffixes({
  c: 'diffuse',
  m: 'metallic',
  mt: 'metallic',
  e: 'glow',
  o: 'occlusion',
  g: 'glossiness',
  mr: 'metallic-roughness',
});

/** After `T_`, as Unreal and Fab name textures. Their normal maps are DirectX. */
export const UNREAL_SUFFIXES = suffixes({
  n: 'normal-dx',
  'n-t': 'normal-dx',
  b: 'diffuse',
  'b-o': 'diffuse',
  a: 'alpha',
});
