import type { WritableExtension } from '../../formats/images/extensions';
import type { ImageContent } from '../../image/content';
import type { Bits } from '../../image/image';
import { VeneerError } from '../../problems/problem';
import type { Preset, PresetMap } from '../../project/settings/export-preset';
import type { ExportSettings } from '../../project/settings/export-settings';
import {
  componentsOfSignal,
  parseComponents,
  SIGNAL_INFO,
  type SignalComponent,
  type Signal,
} from '../../project/settings/export-signals';
import { transformOf, type ExportMaterial } from '../inputs/export-material';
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
}

const GLTF_FORMATS: readonly string[] = ['png', 'jpg', 'webp', 'ktx2'];
const WITHOUT_ALPHA: readonly string[] = ['jpg', 'hdr'];

/** The format that the settings put in place of the preset's, if any. Throws where they contradict each other. */
function chosenFormat(settings: ExportSettings, preset: Preset): WritableExtension | undefined {
  const { format, bits } = settings;
  const chosen = format !== 'preset' ? format : bits === '32' && preset.format === 'png' ? 'exr' : undefined;
  const used = chosen ?? preset.format;
  checkFormat(used, settings);
  const foreign = preset.maps
    .map((map) => chosen ?? map.format ?? used)
    .find((each) => !GLTF_FORMATS.includes(each));
  if (preset.material === 'gltf' && foreign) {
    throw new VeneerError('usage', `A GLB cannot hold .${foreign} textures; choose png, jpg, webp or ktx2.`);
  }
  return chosen;
}

export function planMaps(material: ExportMaterial, preset: Preset, settings: ExportSettings): PlannedMap[] {
  const chosen = chosenFormat(settings, preset);
  // glTF forbids textures on a mesh without UVs.
  if (preset.material === 'gltf' && !material.mesh.uvs) return [];
  const isInUse = ({ signal }: SignalComponent): boolean =>
    signal !== undefined && material.signals[signal].inUse;
  const maps =
    preset.material === 'gltf' ? preset.maps.flatMap((map) => splitOcclusion(material, map)) : preset.maps;
  return maps.flatMap((map) => {
    let format = chosen ?? map.format ?? preset.format;
    const components = componentsOf(map);
    const last = components[3];
    const isOpacity = last?.signal === 'alpha' || last?.signal === 'coverage';
    if (isOpacity && (!isInUse(last) || (last.signal === 'coverage' && WITHOUT_ALPHA.includes(format))))
      components.pop();
    if (components.length === 4 && WITHOUT_ALPHA.includes(format)) format = format === 'hdr' ? 'exr' : 'png';
    const isWanted =
      map.always && (material.shading.combine !== 'replace' || holds({ components }, 'diffuse'));
    if (!isWanted && !components.some(isInUse)) return [];
    const bits = settings.bits === 'preset' ? (map.bits ?? preset.bits) : (Number(settings.bits) as Bits);
    return [{ name: map.name, components, content: contentOf(components), format, bits }];
  });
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

/** The component at which the map holds the whole signal, not inverted, or -1. `at` restricts the search to one. */
export function componentOf({ components }: PlannedMap, signal: Signal, at?: number): number {
  const count = componentsOfSignal(signal).length;
  const start = at ?? components.findIndex((component) => component.signal === signal);
  const run = components
    .slice(start, start + count)
    .filter((each, part) => each.signal === signal && each.part === part && !each.invert);
  return run.length === count ? start : -1;
}

/** Two components would be read as gray and alpha, so they get a blue of 0. */
function componentsOf({ channels }: PresetMap): SignalComponent[] {
  const components = channels.flatMap(parseComponents);
  return components.length === 2 ? [...components, { part: 0, invert: false }] : components;
}

function contentOf(components: SignalComponent[]): ImageContent {
  const colors = components.slice(0, 3);
  if (colors.every(({ signal }) => signal && SIGNAL_INFO[signal].kind === 'color')) return 'color';
  const isNormal =
    colors.length === 3 && colors.every(({ signal, part }, at) => signal === 'normal' && part === at);
  return isNormal ? 'normal' : 'data';
}
