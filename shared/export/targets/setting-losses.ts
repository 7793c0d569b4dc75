// What becomes of each setting of a material at each target. The types demand an entry for every setting.
import { samplingSchema, type Sampling } from '../../appearance/sampling';
import { shadingSchema, type Shading } from '../../appearance/shading';
import { CHANNELS, type Channel } from '../../channels/channels';
import { channelLabel } from '../../channels/own-channels';
import { isGpuExtension } from '../../formats/images/gpu/codecs';
import { textureTransformOf } from '../../formats/meshes/write/texture-transform';
import { toDigits } from '../../math/rounding';
import type { Preset } from '../../project/settings/export-preset';
import type { Target } from '../../project/settings/export-targets';
import { isOnSecondUvSet, type ExportMaterial } from '../inputs/export-material';
import { holds, type PlannedMap } from '../maps/plan-maps';
import { iorOf, isMatte, MAX_REFLECTANCE, reflectanceOf, USUAL_IOR } from './reflectance';
import { slotMap } from './slots';
import { HDRP_MAX_IOR } from './unity-hdrp';

/** A material that is converted for its preset. */
export interface ExportedMaterial extends ExportMaterial {
  preset: Preset;
  target: Target;
  maps: PlannedMap[];
  isLit: boolean;
}

/** Noun phrases: `lost` for what the target lacks, and `toSetUp` for what it has but no exported file carries. */
export interface SettingLoss {
  lost?: string | false;
  toSetUp?: string | false;
}

type Rule = (each: ExportedMaterial) => SettingLoss;

/** Every target gets it, in the textures or in its material file; or another setting's rule speaks for it. */
const CARRIED: Rule = () => ({});

const USUAL = samplingSchema.parse({});
const USUAL_TRIANGLES = shadingSchema.parse({}).displacementTriangles;

export function listOf(items: (string | false | undefined)[]): string {
  const listed = [...new Set(items)].flatMap((item) => item || []);
  // The first list format takes 25 ms to load, which a clean export need not spend.
  return listed.length < 2 ? listed.join() : new Intl.ListFormat('en').format(listed);
}

/** The artist's own name keeps its capitals. */
export function nameOf(material: ExportMaterial, channel: Channel): string {
  const label = channelLabel(material, channel);
  return material.channelNames?.[channel as 'user1'] ? `"${label}"` : label.toLowerCase();
}

const isUnity = (target: Target): boolean => target === 'unity-urp' || target === 'unity-hdrp';

/** A target with no material file leaves it to the artist, and those in `lacking` cannot have it. */
const carriedUnless = (target: Target, lacking: boolean, what: string | false): SettingLoss =>
  target === 'none' ? { toSetUp: what } : { lost: lacking && what };

function ior({ shading, signals, target, isLit }: ExportedMaterial): SettingLoss {
  const what = isLit && iorOf(shading) !== USUAL_IOR && `a refractive index of ${shading.ior}`;
  const isTooHigh =
    (target === 'godot' || target === 'unreal') && reflectanceOf(shading) > MAX_REFLECTANCE[target];
  const isRefracted = target === 'unity-hdrp' && signals.transmission.inUse && shading.ior <= HDRP_MAX_IOR;
  return carriedUnless(target, isTooHigh || (isUnity(target) && !isRefracted), what);
}

function relief(each: ExportedMaterial): SettingLoss {
  const { shading, signals, target, maps } = each;
  if (!signals.relief.inUse) return {};
  if (slotMap(target, { material: each, maps }, 'relief'))
    return target === 'materialx'
      ? { lost: shading.relief === 'parallax' && 'parallax, which becomes displacement' }
      : { lost: shading.relief === 'displacement' && 'true displacement' };
  const hasHeight = target !== 'gltf' && maps.some((map) => holds(map, 'relief') || holds(map, 'bump'));
  return hasHeight
    ? { toSetUp: `${shading.relief} with a height of ${shading.bumpHeight}` }
    : { lost: shading.relief };
}

/** A UDIM tile is clamped by Veneer, and not by the artist. */
function wraps({ sampling: { wrapU, wrapV }, target, tile }: ExportedMaterial): SettingLoss {
  if ((wrapU === 'repeat' && wrapV === 'repeat') || tile !== undefined) return {};
  const isUneven = wrapU === 'mirror' || wrapU !== wrapV;
  return carriedUnless(target, target === 'obj' || (target === 'godot' && isUneven), 'these wrap modes');
}

/** Engines have one filter for both directions, so the magnifying one decides. */
function minify({ sampling: { magnify, minify: wanted }, target }: ExportedMaterial): SettingLoss {
  const unity = magnify === 'nearest' ? 'nearest-mip-nearest' : 'linear-mip-nearest';
  const exact: Partial<Record<Target, string[]>> = {
    gltf: [wanted],
    godot: [magnify, `${magnify}-mip-linear`],
    'unity-urp': [magnify, unity],
    'unity-hdrp': [magnify, unity],
    unreal: [magnify, ...(magnify === 'nearest' ? ['nearest-mip-nearest'] : [])],
  };
  const what = wanted !== USUAL.minify && `the minifying filter ${wanted}`;
  return carriedUnless(target, !exact[target]?.includes(wanted), what);
}

const scrolls: Rule = ({ sampling: { spin, scroll } }) => ({
  lost: (spin !== 0 || scroll.some((speed) => speed !== 0)) && 'scrolling textures',
});

const SHADING: Record<keyof Shading, Rule> = {
  combine: ({ shading: { combine }, target }) => ({
    toSetUp: combine === 'replace' && target === 'none' && 'unlit shading',
    lost:
      combine === 'modulate'
        ? 'a highlight that takes the diffuse color'
        : ['decal', 'blend'].includes(combine) && 'a highlight that the diffuse channel hides',
  }),
  blendColor: CARRIED,
  model: CARRIED,
  ambient: ({ shading: { ambient, diffuse }, preset, isLit }) => ({
    lost:
      isLit &&
      preset.shading !== 'blinn-phong' &&
      ambient.some((value, at) => value !== diffuse[at]) &&
      'an ambient color of its own',
  }),
  diffuse: CARRIED,
  specular: ({ shading, target, preset, isLit }) =>
    carriedUnless(
      target,
      target === 'unity-hdrp',
      isLit && isMatte(shading) && preset.shading !== 'blinn-phong' && 'a surface with no highlight',
    ),
  exponent: CARRIED,
  ior,
  bumpHeight: CARRIED,
  bumpTilts: CARRIED,
  relief,
  displacementTriangles: ({ shading: { relief, displacementTriangles: count }, signals, target }) => ({
    toSetUp:
      target === 'materialx' &&
      signals.relief.inUse &&
      relief === 'displacement' &&
      count !== USUAL_TRIANGLES &&
      `a subdivision into ${count} triangles`,
  }),
  lightmapMode: ({ shading, maps }) => ({
    toSetUp:
      maps.some((map) => holds(map, 'lightmap')) &&
      (shading.lightmapMode === 'multiply' ? 'the light map as a factor on the light' : 'the light map'),
  }),
  alphaMode: ({ shading, signals, target }) => ({
    toSetUp:
      target === 'none' &&
      signals.alpha.inUse &&
      (shading.alphaMode === 'cutout' ? `a cutoff of ${shading.alphaCutoff}` : 'blended alpha'),
  }),
  alphaCutoff: CARRIED,
  opacity: CARRIED,
  twoSided: ({ shading, target }) =>
    carriedUnless(target, target === 'obj', shading.twoSided && 'two-sided faces'),
  vertexColors: ({ shading, target }) =>
    carriedUnless(target, isUnity(target) || target === 'materialx', shading.vertexColors && 'vertex colors'),
  lighting: ({ shading, isLit }) => ({
    lost: isLit && shading.lighting !== 'pixel' && `lighting once per ${shading.lighting}`,
  }),
  // Mip levels that Veneer makes itself have their roughness widened.
  lean: ({ shading, signals, maps, isLit }) => ({
    lost:
      isLit &&
      shading.lean &&
      (signals.normal.inUse || signals.bump.inUse) &&
      !maps.some(({ format }) => isGpuExtension(format)) &&
      'LEAN mapping',
  }),
  toon: ({ shading, isLit }) => ({ lost: isLit && shading.toon && 'toon shading' }),
  toonRamp: CARRIED,
};

const SAMPLING: Record<keyof Sampling, Rule> = {
  wrapU: wraps,
  wrapV: wraps,
  borderColor: ({ sampling }) => ({
    lost: [sampling.wrapU, sampling.wrapV].includes('border') && 'a border color',
  }),
  magnify: ({ sampling, target }) =>
    carriedUnless(
      target,
      target === 'obj' || target === 'materialx',
      sampling.magnify === 'nearest' && 'nearest filtering',
    ),
  minify,
  anisotropy: ({ sampling: { anisotropy }, target }) => ({
    toSetUp:
      anisotropy !== USUAL.anisotropy &&
      !isUnity(target) &&
      !(target === 'godot' && anisotropy === 1) &&
      `anisotropic filtering of ${anisotropy}×`,
  }),
  scroll: scrolls,
  spin: scrolls,
};

/** The channels that a target can read from the second UV set, where that is not all. */
const ON_SECOND_SET: Partial<Record<Target, Channel[]>> = {
  godot: ['glow', 'occlusion', 'lightmap'],
  obj: [],
  'unity-urp': ['lightmap'],
  'unity-hdrp': ['glow', 'lightmap'],
};

function secondUvSet(each: ExportedMaterial): SettingLoss {
  const { signals, target, uniformChannels } = each;
  const channels = CHANNELS.filter(
    (channel) =>
      signals[channel].inUse &&
      isOnSecondUvSet(each, channel) &&
      !uniformChannels?.includes(channel) &&
      !ON_SECOND_SET[target]?.includes(channel),
  );
  const names = listOf(channels.map((channel) => nameOf(each, channel)));
  return carriedUnless(target, target in ON_SECOND_SET, names !== '' && `the second UV set for ${names}`);
}

/** A GLB or an OBJ brings its own mesh, which has the transform. */
function meshTransform({ meshTransform: transform, target }: ExportedMaterial): SettingLoss {
  if (!transform || target === 'gltf' || target === 'obj' || target === 'materialx') return {};
  const { scale, offset, rotation } = textureTransformOf(transform);
  if (target !== 'none') return { lost: rotation !== 0 && 'rotated textures' };
  const isMoved = offset.some((value) => value % 1 !== 0) || rotation !== 0;
  const tiling = `a tiling of ${scale.map((value) => toDigits(value, 4)).join(' × ')}`;
  return { toSetUp: isMoved ? `${tiling} with the mesh file's offset and rotation` : tiling };
}

/** Unreal's script flips the green of a map that needs it. */
function green({ preset, target, maps, frame }: ExportedMaterial): SettingLoss {
  const isMisread = preset.green === 'down' && frame !== 'object' && target !== 'none' && target !== 'unreal';
  return { toSetUp: isMisread && maps.some(({ content }) => content === 'normal') && 'normal maps with Y-' };
}

const RULES = [...Object.values(SHADING), ...Object.values(SAMPLING), secondUvSet, meshTransform, green];

export const settingLosses = (each: ExportedMaterial): SettingLoss[] => RULES.map((rule) => rule(each));
