// What a target cannot express. Each check gives a clause that follows the material's name.
import { CHANNEL_INFO, CHANNELS, type Channel } from '../channels/channels';
import { textureTransformOf } from '../formats/meshes/write/texture-transform';
import { toDigits } from '../math/rounding';
import { leavesUnitSquare } from '../mesh/uv-tiling';
import type { UvTransform } from '../mesh/uv-transform';
import { LIMITS } from '../problems/limits';
import type { Problem } from '../problems/problem';
import type { Preset } from '../project/settings/export-preset';
import { isOnSecondUvSet, type ExportMaterial } from './inputs/export-material';
import { holds, componentOf, type PlannedMap } from './maps/plan-maps';
import { GLTF_COMPONENTS } from './targets/gltf';

interface ExportedMaterial extends ExportMaterial {
  preset: Preset;
  maps: PlannedMap[];
}

const list = (items: (string | false)[]): string =>
  new Intl.ListFormat('en').format(items.filter((item) => item !== false));

const isLit = ({ shading }: ExportedMaterial): boolean => shading.combine !== 'replace';

/** A material file cannot read a channel that is inverted or in pieces, and glTF only from its own place. */
function isUsable({ maps, preset, isUniform, mesh }: ExportedMaterial, channel: Channel): boolean {
  if (preset.material === 'none') return maps.some((map) => holds(map, channel));
  if (preset.material === 'gltf' && GLTF_COMPONENTS[channel] === undefined) return false;
  // Without UVs a GLB has only factors, and there are none for these two.
  if (preset.material === 'gltf' && !mesh.uvs && isUniform)
    return channel !== 'normal' && channel !== 'occlusion';
  return maps.some(
    (map) =>
      componentOf(map, channel, preset.material === 'gltf' ? GLTF_COMPONENTS[channel] : undefined) >= 0,
  );
}

function leftOut(each: ExportedMaterial): string | false {
  const { signals, preset, mesh } = each;
  const channels = CHANNELS.filter((channel) => signals[channel].inUse && !isUsable(each, channel));
  if (channels.length === 0) return false;
  if (preset.material === 'gltf' && !mesh.uvs)
    return 'the mesh has no UVs, so the GLB gets average values and no textures; unwrap it to keep them';
  const names = list(channels.map((channel) => CHANNEL_INFO[channel].label.toLowerCase()));
  return `the ${preset.name} preset has no place for ${names}, so that is left out`;
}

function highlight(each: ExportedMaterial): string | false {
  const { model, specular } = each.shading;
  if (!isLit(each)) return false;
  if (each.preset.shading === 'blinn-phong') {
    return (
      model !== 'blinn-phong' &&
      `the ${model === 'phong' ? 'Phong' : 'microfacet'} highlight is approximated by Blinn-Phong's`
    );
  }
  const shows = model !== 'microfacet' && specular.some((value) => value > 0);
  return (
    shows &&
    "the target's microfacet highlight keeps this one's width but not its specular color; choose the Microfacet model to preview it"
  );
}

function lost(each: ExportedMaterial): string | false {
  const { shading, sampling, signals, preset, maps } = each;
  const target = preset.material;
  const lit = isLit(each);
  const wraps = [sampling.wrapU, sampling.wrapV];
  const hasOneWrap = target === 'godot' || target === 'obj';
  const secondUv = CHANNELS.filter((channel) => signals[channel].inUse && isOnSecondUvSet(each, channel));
  const names = list([
    lit && shading.combine === 'modulate' && 'a highlight that takes the diffuse color',
    lit && ['decal', 'blend'].includes(shading.combine) && 'a highlight that the diffuse channel hides',
    lit &&
      preset.shading !== 'blinn-phong' &&
      shading.ambient.some((value, at) => value !== shading.diffuse[at]) &&
      'an ambient color of its own',
    lit && shading.toon && 'toon shading',
    lit && shading.lighting !== 'pixel' && `lighting once per ${shading.lighting}`,
    signals.relief.inUse && !maps.some((map) => holds(map, 'relief')) && shading.relief,
    signals.relief.inUse && target === 'godot' && shading.relief === 'displacement' && 'true displacement',
    (sampling.spin !== 0 || sampling.scroll.some((speed) => speed !== 0)) && 'scrolling textures',
    wraps.includes('border') && 'a border color',
    hasOneWrap && (wraps.includes('mirror') || wraps[0] !== wraps[1]) && 'these wrap modes',
    target === 'godot' && !!each.meshTransform?.[1] && 'rotated textures',
    target === 'obj' && signals.alpha.inUse && shading.alphaMode === 'cutout' && 'the alpha cutoff',
    target === 'obj' && shading.twoSided && 'two-sided faces',
    target === 'obj' && sampling.magnify === 'nearest' && 'nearest filtering',
    target === 'obj' && secondUv.length > 0 && 'a second UV set',
    target === 'godot' &&
      secondUv.some((channel) => !['glow', 'occlusion', 'lightmap'].includes(channel)) &&
      'these channels on the second UV set',
  ]);
  return names !== '' && `the ${preset.name} preset cannot express ${names}`;
}

function needsSetupInEngine(each: ExportedMaterial): string | false {
  const { shading, sampling, signals, preset, maps } = each;
  const hasNoFile = preset.material === 'none';
  const secondUv = CHANNELS.filter((channel) => signals[channel].inUse && isOnSecondUvSet(each, channel));
  const names = list([
    hasNoFile && !isLit(each) && 'unlit shading',
    hasNoFile &&
      signals.alpha.inUse &&
      (shading.alphaMode === 'cutout' ? `a cutoff of ${shading.alphaCutoff}` : 'blended alpha'),
    hasNoFile && shading.twoSided && 'two-sided faces',
    hasNoFile && shading.vertexColors && 'vertex colors',
    hasNoFile && sampling.magnify === 'nearest' && 'nearest filtering',
    hasNoFile && (sampling.wrapU !== 'repeat' || sampling.wrapV !== 'repeat') && 'the wrap modes',
    hasNoFile && secondUv.length > 0 && `the second UV set for ${list(secondUv)}`,
    hasNoFile &&
      maps.some((map) => holds(map, 'relief')) &&
      `${shading.relief} with a height of ${shading.bumpHeight}`,
    hasNoFile && !!each.meshTransform && describeTransform(each.meshTransform),
    maps.some((map) => holds(map, 'lightmap')) && 'the light map',
  ]);
  return names !== '' && `no exported file carries this, so set up ${names} in the engine`;
}

function describeTransform(transform: UvTransform): string {
  const { scale, offset, rotation } = textureTransformOf(transform);
  const more =
    offset.some((value) => value % 1 !== 0) || rotation !== 0
      ? " with the mesh file's offset and rotation"
      : '';
  return `a tiling of ${scale.map((value) => toDigits(value, 4)).join(' × ')}${more}`;
}

function blurredTiling({ sideForTiling, width, height, preset }: ExportedMaterial): string | false {
  const other =
    preset.material === 'none'
      ? ', or with the gltf, obj or godot preset, which keep a shared tiling as a transform'
      : '';
  return (
    sideForTiling !== undefined &&
    `its tiled images lose detail at ${Math.max(width, height)} px, since every repeat is in the texture; export at ${Math.min(sideForTiling, LIMITS.imageSide)} px${other}`
  );
}

function outsideSquare({ mesh, slots }: ExportedMaterial): string | false {
  return (
    leavesUnitSquare(mesh, slots) &&
    'only faces within the unit square of UVs are lit, and the others repeat their lighting; unwrap the mesh to light each'
  );
}

const CONVERTED = {
  'channel-left-out': leftOut,
  'tiling-blurred': blurredTiling,
  approximated: highlight,
  'not-expressed': lost,
  'set-in-engine': needsSetupInEngine,
};

const CHECKS: Record<Preset['shading'], Record<string, (each: ExportedMaterial) => string | false>> = {
  channels: { 'channel-left-out': leftOut, 'tiling-blurred': blurredTiling },
  lit: { 'shared-texels': outsideSquare },
  'metallic-roughness': CONVERTED,
  'blinn-phong': CONVERTED,
};

/** `material` is converted for the preset already. */
export function reportOn(material: ExportMaterial, preset: Preset, maps: PlannedMap[]): Problem[] {
  return Object.entries(CHECKS[preset.shading]).flatMap(([code, check]) => {
    const clause = check({ ...material, preset, maps });
    return clause ? [{ code, message: `${material.name}: ${clause}.`, material: material.name }] : [];
  });
}
