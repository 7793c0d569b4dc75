// The flags of `veneer bake` that stand for settings of a project.
import { Command, InvalidArgumentError, Option } from '@commander-js/extra-typings';
import type { BakeSettings } from '@shared/bake/settings/settings';
import { BAKE_MAP_NAMES, MAX_SAMPLES, MAX_SUPERSAMPLE, type BakeMapName } from '@shared/channels/baked-maps';
import type { Bits } from '@shared/image/image';
import { LIMITS } from '@shared/problems/limits';
import type { Problem } from '@shared/problems/problem';
import { greenOption } from './map-options';
import { integerIn, numberIn, parseBits, parsePath, parsePaths } from './options';

export interface SettingFlags {
  high?: string[];
  align?: boolean;
  alpha?: boolean;
  backFaces?: boolean;
  bevel?: number | false;
  bevelJoints?: boolean;
  secondUvMaps?: BakeMapName[];
  highNormalMaps?: boolean;
  maps?: BakeMapName[];
  distance?: number;
  cage?: string;
  skew?: number;
  matchNames?: boolean;
  samples?: number;
  aoDistance?: number;
  neighbors?: boolean;
  bentSpace?: 'tangent' | 'object';
  heightRange?: number;
  curvatureRadius?: number;
  curvatureContrast?: number;
  thicknessDistance?: number;
  id?: 'auto' | 'material' | 'object';
  uvSet?: 'auto' | 'first' | 'second';
  bounces?: number;
  denoise?: boolean;
  supersample?: number;
  padding?: number;
  bits?: Bits;
  green?: 'up' | 'down';
  frame?: 'per-pixel' | 'per-vertex';
}

function parseMaps(text: string): BakeMapName[] {
  const names = text.split(',').map((name) => name.trim().toLowerCase());
  if (names.every((name) => BAKE_MAP_NAMES.includes(name as BakeMapName))) return names as BakeMapName[];
  throw new InvalidArgumentError(`Give some of ${BAKE_MAP_NAMES.join(', ')}, with commas between.`);
}

const parseLength = numberIn(0, 1e9);
const parseBevel = (text: string): number | false =>
  text === 'auto' ? 0 : Number(text) === 0 && text !== '' ? false : parseLength(text);
const parseCage = (text: string): string => (text === 'auto' || text === 'none' ? text : parsePath(text));
const parsePadding = (text: string): number =>
  text === 'all' ? LIMITS.imageSide : integerIn(0, LIMITS.imageSide)(text);

function choice(flags: string, help: string, choices: string[]): Option {
  return new Option(flags, help).choices(choices);
}

/** No flag has a default of its own, so that one that is not given leaves a project's setting alone. */
export function commandWithSettings(name: string): Command<[], Pick<SettingFlags, keyof SettingFlags>> {
  const command = new Command(name)
    .option(
      '--high <mesh>',
      'the high-poly; repeat it for several files (default: the low-poly itself)',
      parsePaths,
    )
    .option('--align', 'fit a high-poly that is in other units or axes onto the low-poly')
    .option('--no-align', 'leave the high-poly where it is (the default)')
    .option('--high-normal-maps', "add the high-poly's own normal maps to the baked normals")
    .option('--no-high-normal-maps', 'bake only its shape (the default)')
    .option('--maps <list>', `some of ${BAKE_MAP_NAMES.join(', ')} (default: normal,ao,curvature)`, parseMaps)
    .option(
      '--distance <d>',
      'how far above and below the low-poly rays reach (default: estimated)',
      parseLength,
    )
    .option('--cage <cage>', 'auto (averaged normals, the default), none, or a mesh', parseCage)
    .option('--skew <amount>', 'skew correction, from 0 (the default) to 1', numberIn(0, 1))
    .option('--match-names', 'let NAME_low see only NAME_high (the default)')
    .option('--no-match-names', 'let every object see every other')
    .option('--alpha', 'let rays pass through transparent texels (the default)')
    .option('--no-alpha', 'treat every surface as opaque')
    .option(
      '--bevel <radius>',
      "round hard edges in the normal and curvature maps, by a radius in the mesh's units or auto",
      parseBevel,
    )
    .option('--no-bevel', 'leave edges as they are (the default)')
    .option('--bevel-joints', 'also round the seams where parts meet (the default)')
    .option('--no-bevel-joints', 'round each part by itself')
    .option('--samples <n>', 'rays per texel for occlusion, thickness and light', integerIn(1, MAX_SAMPLES))
    .option(
      '--ao-distance <d>',
      "how far occlusion reaches (default: a fifth of the mesh's diagonal)",
      parseLength,
    )
    .option('--neighbors', 'let matched objects occlude each other (the default)')
    .option('--no-neighbors', 'occlude each object by itself alone')
    .option('--back-faces', 'let the backs of faces occlude (the default)')
    .option('--no-back-faces', 'ignore them, so that floaters cast no occlusion')
    .addOption(choice('--bent-space <space>', 'the space of the bent normal', ['tangent', 'object']))
    .option('--height-range <d>', 'the height that is white (default: the ray distance)', parseLength)
    .option(
      '--curvature-radius <r>',
      'how far edges spread, as a fraction of the diagonal',
      numberIn(0.001, 0.1),
    )
    .option('--curvature-contrast <c>', 'multiplies the curvature', numberIn(0.01, 100))
    .option(
      '--thickness-distance <d>',
      'the thickness that is white (default: half the diagonal)',
      parseLength,
    )
    .addOption(choice('--id <source>', 'what the ID map colors by', ['auto', 'material', 'object']))
    .addOption(
      choice('--uv-set <set>', 'the UV set of the light map if one is baked, and otherwise of all maps', [
        'auto',
        'first',
        'second',
      ]),
    )
    .option('--second-uv-maps <list>', 'the maps that go on the second UV set', parseMaps)
    .option('--bounces <n>', "the light map's bounces (default: 2)", integerIn(0, 16))
    .option('--denoise', 'smooth the light map within its islands (the default)')
    .option('--no-denoise', 'leave the light map as it is traced')
    .option('--supersample <n>', 'N x N rays per texel (default: 1)', integerIn(1, MAX_SUPERSAMPLE))
    .option('--padding <n>', 'texels to extend the islands by, or all (default: 16)', parsePadding)
    .option('--bits <n>', '8 (dithered), 16 (the default) or 32', parseBits)
    .addOption(greenOption)
    .addOption(
      choice('--frame <name>', 'the bitangent per pixel (Blender, Unity, Unreal) or per vertex (Godot)', [
        'per-pixel',
        'per-vertex',
      ]),
    );
  return command as never;
}

function assignGiven<Section extends object>(section: Section, values: Partial<Section>): void {
  Object.assign(
    section,
    Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)),
  );
}

export function withFlags(base: BakeSettings, flags: SettingFlags): BakeSettings {
  const settings = structuredClone(base);
  const { cage, samples, supersample, padding, green, frame } = flags;
  const cageChoice =
    cage === undefined || cage === 'auto' || cage === 'none' ? { cage } : { cage: 'file', file: cage };
  assignGiven(settings, { maps: flags.maps });
  const [file, ...more] = flags.high ?? [];
  assignGiven(settings.high, { file, more: flags.high && more.map((each) => ({ file: each })) });
  assignGiven(settings.high, { normalMaps: flags.highNormalMaps, align: flags.align });
  if (flags.bevel !== undefined) settings.bevel.enabled = flags.bevel !== false;
  assignGiven(settings.bevel, {
    radius: flags.bevel === false ? undefined : flags.bevel,
    joints: flags.bevelJoints,
  });
  assignGiven(settings.rays, { alpha: flags.alpha });
  assignGiven(settings.occlusion, { backFaces: flags.backFaces });
  assignGiven(settings.rays, { distance: flags.distance, skew: flags.skew, matchNames: flags.matchNames });
  assignGiven(settings.rays, cageChoice as Partial<BakeSettings['rays']>);
  assignGiven(settings.output, { supersample, padding, green, frame, bits: flags.bits && `${flags.bits}` });
  assignGiven(settings.occlusion, { samples, distance: flags.aoDistance });
  assignGiven(settings.occlusion, { neighbors: flags.neighbors, bentSpace: flags.bentSpace });
  assignGiven(settings.height, { range: flags.heightRange });
  assignGiven(settings.curvature, { radius: flags.curvatureRadius, contrast: flags.curvatureContrast });
  assignGiven(settings.thickness, { samples, distance: flags.thicknessDistance });
  assignGiven(settings.id, { source: flags.id });
  assignGiven(settings.lightmap, {
    samples,
    uvSet: flags.uvSet,
    bounces: flags.bounces,
    denoise: flags.denoise,
  });
  assignUvSets(settings, flags);
  return settings;
}

/** Beside a light map, `--uv-set` has always left the other maps alone, and scripts rely on that. */
function assignUvSets(settings: BakeSettings, { uvSet, secondUvMaps = [] }: SettingFlags): void {
  if (uvSet && !settings.maps.includes('lightmap')) {
    const others = Object.entries(settings.uvSets).filter(
      ([map]) => !settings.maps.includes(map as BakeMapName),
    );
    const chosen = uvSet === 'auto' ? [] : settings.maps.map((map) => [map, uvSet]);
    settings.uvSets = Object.fromEntries([...others, ...chosen]);
  }
  for (const map of secondUvMaps) {
    if (map === 'lightmap') settings.lightmap.uvSet = 'second';
    else settings.uvSets[map] = 'second';
  }
}

/** Says so where `--uv-set second` moves only some of the maps. */
export function uvSetProblems(
  { maps, uvSets }: BakeSettings,
  { uvSet, secondUvMaps }: SettingFlags,
): Problem[] {
  const left = maps.filter((map) => map !== 'lightmap' && !uvSets[map]);
  if (uvSet !== 'second' || secondUvMaps || !maps.includes('lightmap') || left.length === 0) return [];
  const message = `Beside a light map, --uv-set moves only that; to bake others on the second UV set, add --second-uv-maps ${left.join()}.`;
  return [{ code: 'uv-set-of-light-map', message }];
}
