// What becomes of each channel of a material at its target.
import { CHANNEL_INFO, CHANNELS, type Channel } from '../../channels/channels';
import { SIGNALS, type Signal } from '../../project/settings/export-signals';
import { TARGETS } from '../../project/settings/export-targets';
import { isConstantLobe } from '../conversions/convert-lobes';
import { holds } from '../maps/plan-maps';
import { listOf, nameOf, type ExportedMaterial } from './setting-losses';
import { hasSlot, slotMap, takesNumber } from './slots';
import { exclusiveLobes } from './unreal-graph';

/** `loose`: it is in a texture that the material file does not use. `averaged`: the target takes one number. */
type Fate = 'carried' | 'loose' | 'averaged' | 'left-out';

/** The signal that a target may read in a channel's place. */
const STAND_INS: Partial<Record<Channel, Signal>> = {
  anisotropyAngle: 'anisotropyDirection',
  bump: 'bumpedNormal',
  normal: 'bumpedNormal',
  alpha: 'opacity',
};

function fateOf(each: ExportedMaterial, channel: Channel): Fate {
  const { target, maps, mesh, isUniform, shading } = each;
  const signals = [channel, STAND_INS[channel] ?? channel];
  const mapOf = (signal: Signal): { name: string } | undefined =>
    slotMap(target, { material: each, maps }, signal);
  const holder = maps.find((map) => signals.some((signal) => holds(map, signal)));
  if (target === 'none') return holder ? 'carried' : 'left-out';
  if (signals.some(mapOf) || (channel === 'transmission' && TARGETS[target].blendsGlass)) return 'carried';
  if (isConstantLobe(each, channel) && hasSlot(target, channel)) return 'carried';
  // Without UVs a GLB has only factors, and there are none for normals and occlusion.
  if (target === 'gltf' && !mesh.uvs) {
    const hasFactor = hasSlot(target, channel) && CHANNEL_INFO[channel].kind !== 'vector';
    return isUniform && hasFactor && channel !== 'occlusion' ? 'carried' : 'left-out';
  }
  if (takesNumber(target, channel) && target !== 'gltf') return 'averaged';
  // A GLB holds only the textures that it uses.
  const isWritten =
    holder && (target !== 'gltf' || SIGNALS.some((signal) => mapOf(signal)?.name === holder.name));
  if (!isWritten) return 'left-out';
  // The rules of the settings speak of light maps and relief.
  const isNamed = channel === 'lightmap' || (channel === 'bump' && !shading.bumpTilts);
  return isNamed || CHANNEL_INFO[channel].isOwn ? 'carried' : 'loose';
}

/** The channels in use that meet this fate, as a list in words. */
export function channelsThatAre(fate: Fate, each: ExportedMaterial): string {
  const channels = CHANNELS.filter(
    (channel) => each.signals[channel].inUse && fateOf(each, channel) === fate,
  );
  return listOf(channels.map((channel) => nameOf(each, channel)));
}

/** Clauses on the lobes that the target shades in a way of its own. */
export function lobeChanges(each: ExportedMaterial): (string | false)[] {
  const { target, signals } = each;
  const [shown, ...hidden] = exclusiveLobes(each);
  const ownLobes = listOf([signals.coat.inUse && 'a coat', signals.anisotropy.inUse && 'anisotropy']);
  const averaged = channelsThatAre('averaged', each);
  return [
    averaged !== '' && `MTL has one number for ${averaged}, which gets the average`,
    target === 'obj' && signals.sheen.inUse && "MTL's sheen has no color",
    signals.transmission.inUse &&
      (target === 'godot' || target === 'unity-urp') &&
      `${TARGETS[target].reader} shows transmission as opacity, which does not tint what lies behind`,
    target === 'godot' &&
      ownLobes !== '' &&
      `Godot shades ${ownLobes} by formulas of its own, with a narrower highlight`,
    target === 'unreal' &&
      hidden.length > 0 &&
      `an Unreal material has one shading model, so it shows ${shown} and not ${listOf(hidden)}`,
  ];
}

/** A clause on what the MTL states, and Blender or three.js does not show. */
export function unreadInMtl(each: ExportedMaterial): string | false {
  const { target, signals, shading, mesh, isLit, uniformChannels } = each;
  if (target !== 'obj') return false;
  const isUsed = (channel: Channel): string | false => signals[channel].inUse && nameOf(each, channel);
  const readers = {
    'Blender and three.js ignore': [
      !isLit && 'unlit shading',
      isUsed('occlusion'),
      shading.vertexColors && !!mesh.colors && 'vertex colors',
    ],
    'three.js has no': [
      isUsed('metallic') && 'true metal',
      isUsed('roughness') && !uniformChannels?.includes('roughness') && 'roughness map',
      ...(['coat', 'sheen', 'transmission', 'anisotropy'] as const).map(isUsed),
    ],
  };
  const clauses = Object.entries(readers).map(
    ([start, items]) => items.some(Boolean) && `${start} ${listOf(items)}`,
  );
  return (
    clauses.some(Boolean) &&
    `in an OBJ, ${clauses.filter(Boolean).join('; ')}; the gltf preset keeps the look`
  );
}
