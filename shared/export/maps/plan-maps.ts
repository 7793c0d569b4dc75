import type { WritableExtension } from '../../formats/images/extensions';
import type { GpuCodec } from '../../formats/images/gpu/codecs';
import type { ImageContent } from '../../image/content';
import type { Bits } from '../../image/image';
import { freshId } from '../../parameters/id';
import type { Preset, PresetMap } from '../../project/settings/export-preset';
import type { ExportSettings } from '../../project/settings/export-settings';
import {
  parseComponents,
  SIGNAL_INFO,
  type SignalComponent,
  type Signal,
} from '../../project/settings/export-signals';
import { isConstantLobe } from '../conversions/convert-lobes';
import { transformOf, type ExportMaterial } from '../inputs/export-material';
import { fitsBlocks } from './choose-codec';
import { checkFormat } from './file-format';

/** One texture, before any of its texels is computed. */
export interface PlannedMap {
  name: string;
  /** Gray, RGB or RGBA. */
  components: SignalComponent[];
  content: ImageContent;
  format: WritableExtension;
  /** The requested bit depth, limited by the format. The default is the depth of the sources. */
  bits?: Bits;
  /** What the preset and the settings asked for. The map has something else where that cannot work. */
  asked: { format: WritableExtension; codec: GpuCodec | 'auto' };
  /** A linear copy of another map, which an MTL names for Blender alone. */
  forBlender?: boolean;
}

const WITHOUT_ALPHA: readonly string[] = ['jpg', 'hdr'];

/** The format that the settings put in place of the preset's, if any. Throws where they contradict each other. */
function chosenFormat(settings: ExportSettings, preset: Preset): WritableExtension | undefined {
  const { format, bits } = settings;
  const chosen = format !== 'preset' ? format : bits === '32' && preset.format === 'png' ? 'exr' : undefined;
  checkFormat(chosen ?? preset.format, settings);
  return chosen;
}

export function planMaps(material: ExportMaterial, preset: Preset, settings: ExportSettings): PlannedMap[] {
  const chosen = chosenFormat(settings, preset);
  // glTF forbids textures on a mesh without UVs.
  if (preset.material === 'gltf' && !material.mesh.uvs) return [];
  const isInUse = ({ signal }: SignalComponent): boolean =>
    signal !== undefined && material.signals[signal].inUse;
  const needsTexture = (component: SignalComponent): boolean =>
    isInUse(component) && !(preset.material !== 'none' && isConstantLobe(material, component.signal));
  return mapsOf(material, preset).flatMap((map) => {
    const { name, forBlender } = map;
    const asked: PlannedMap['asked'] = forBlender
      ? { format: 'exr', codec: 'auto' }
      : { format: chosen ?? map.format ?? preset.format, codec: settings.codec };
    // KHR_texture_basisu allows only whole blocks.
    let format =
      preset.material === 'gltf' && asked.format === 'ktx2' && !fitsBlocks(material) ? 'png' : asked.format;
    const components = componentsOf(map);
    const last = components[3];
    const isOpacity = last?.signal === 'alpha' || last?.signal === 'coverage';
    if (isOpacity && (!isInUse(last) || (last.signal === 'coverage' && WITHOUT_ALPHA.includes(format))))
      components.pop();
    if (components.length === 4 && WITHOUT_ALPHA.includes(format)) format = format === 'hdr' ? 'exr' : 'png';
    const isWanted =
      map.always && (material.shading.combine !== 'replace' || holds({ components }, 'diffuse'));
    if (!isWanted && !components.some(needsTexture)) return [];
    const depth = settings.bits === 'preset' ? (map.bits ?? preset.bits) : (Number(settings.bits) as Bits);
    const bits = forBlender ? 16 : depth;
    return [{ name, components, content: contentOf(components), format, bits, asked, forBlender }];
  });
}

/** A map that an MTL needs beside those of its preset. One that is `forBlender` is half-float OpenEXR, whatever is asked. */
type WantedMap = PresetMap & Pick<PlannedMap, 'forBlender'>;

function mapsOf(material: ExportMaterial, preset: Preset): WantedMap[] {
  if (preset.material === 'gltf') return preset.maps.flatMap((map) => splitOcclusion(material, map));
  return preset.material === 'obj' ? [...preset.maps, ...mapsForMtl(material, preset)] : preset.maps;
}

/**
 * Blender reads opacity from alpha and three.js from green, and neither can add a height to a normal map.
 * Blender also decodes every integer image of an MTL as sRGB, so it gets data in floats.
 */
function mapsForMtl({ signals, shading, uniformChannels }: ExportMaterial, { maps }: Preset): WantedMap[] {
  const names = maps.map(({ name }) => name.toLowerCase());
  const components = maps.flatMap(({ channels }) => channels.flatMap(parseComponents));
  const has = (signal: Signal): boolean => holds({ components }, signal);
  const mapOf = (name: string, ...channels: Signal[]): WantedMap => ({
    name: names.includes(name) ? freshId(name, names) : name,
    channels,
  });
  const isBumped = has('bump') && signals.bump.inUse && shading.bumpTilts;
  const linear = [
    ...(isBumped || has('normal') ? [mapOf('normal-linear', isBumped ? 'bumpedNormal' : 'normal')] : []),
    ...(['roughness', 'metallic'] as const)
      .filter((channel) => has(channel) && !uniformChannels?.includes(channel))
      .map((channel) => mapOf(`${channel}-linear`, channel)),
  ];
  return [
    ...(has('alpha') ? [mapOf('opacity', 'opacity', 'opacity', 'opacity', 'opacity')] : []),
    ...(isBumped ? [mapOf('bumped-normal', 'bumpedNormal')] : []),
    ...linear.map((map) => ({ ...map, forBlender: true })),
  ];
}

/** glTF transforms each use of a texture separately, but a packed map can be untiled only as a whole. */
function splitOcclusion(material: ExportMaterial, map: PresetMap): PresetMap[] {
  const components = map.channels.flatMap(parseComponents);
  const placements = components.flatMap(({ signal }) =>
    signal && material.signals[signal].inUse ? String(transformOf(material, signal)) : [],
  );
  if (map.channels[0] !== 'occlusion' || new Set(placements).size <= 1) return [map];
  return [
    { ...map, channels: map.channels.with(0, '1') },
    { ...map, name: `${map.name}-occlusion`, channels: ['occlusion'] },
  ];
}

export function holds({ components }: Pick<PlannedMap, 'components'>, signal: Signal): boolean {
  return components.some((component) => component.signal === signal);
}

/** Two components would be read as gray and alpha, so they get a blue of 0. */
function componentsOf({ channels }: PresetMap): SignalComponent[] {
  const components = channels.flatMap(parseComponents);
  return components.length === 2 ? [...components, { part: 0, invert: false }] : components;
}

function contentOf(components: SignalComponent[]): ImageContent {
  const colors = components.slice(0, 3);
  if (colors.every(({ signal }) => signal && SIGNAL_INFO[signal].kind === 'color')) return 'color';
  const { signal: first } = colors[0];
  const isNormal =
    colors.length === 3 &&
    first !== undefined &&
    SIGNAL_INFO[first].kind === 'vector' &&
    colors.every(({ signal, part }, at) => signal === first && part === at);
  return isNormal ? 'normal' : 'data';
}
