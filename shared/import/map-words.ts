// The vocabulary of file names. The words of each role are in map-roles.ts.
import { MAP_ROLE_NAMES, MAP_ROLES, type MapRole } from './map-roles';

/** `other` is a preview, or a map that has no channel. */
export type NamedRole = MapRole | 'other';

const list = (words: string): string[] => words.split(' ');

export const PREVIEW_WORDS = list('preview thumb thumbnail sphere cube flat ed');

/** Parts of the shading that have no channel. Beside a role word, as in `CoatRoughness`, they name their own map. */
export const OTHER_LOBES = list(
  'clearcoat coat sheen fuzz subsurface sss scatter scattering transmission translucency refraction anisotropy ' +
    'anisotropic iridescence thinfilm detail',
);

export const OTHER_WORDS = [
  ...list(
    'cavity curvature thickness position id materialid objectid bentnormal bentnormals normalbump wireframe ' +
      'diffuseroughness ior fresnel overlay direction flow ssbump exponent exp phongexponent lightwarp',
  ),
  ...OTHER_LOBES,
];

export const ROLE_OF_WORD: ReadonlyMap<string, NamedRole> = new Map([
  ...[...PREVIEW_WORDS, ...OTHER_WORDS].map((word): [string, NamedRole] => [word, 'other']),
  ...MAP_ROLE_NAMES.flatMap((role) => MAP_ROLES[role].words.map((word): [string, NamedRole] => [word, role])),
]);

/** These also name materials, so alone they count only at the end of a name, and if the texels agree. */
export const EVERYDAY_WORDS = list('metal rough mask alpha nor local environment reflection id position mtl');

/** These also name objects and their parts, so they count only among other maps of the same set. */
export const SET_WORDS = list(
  'arm add em trans exp ed sphere cube flat coat detail fuzz sheen scatter transmission overlay direction flow',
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
export const UNREAL_SUFFIXES = suffixes({ n: 'normal-dx', b: 'diffuse', 'b-o': 'diffuse', a: 'alpha' });
