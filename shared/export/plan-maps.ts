import type { WritableExtension } from '../formats/images/extensions';
import type { Content } from '../image/content';
import type { Bits } from '../image/image';
import { VeneerError } from '../problems/problem';
import { checkFormat } from './file-format';
import type { Preset, PresetMap } from './preset';
import type { ExportSettings } from './settings';
import { parseComponents, SIGNAL_INFO, type Component, type Signal } from './signals';
import type { Surface } from './surface';

/** One texture, before any of its texels is computed. */
export interface PlannedMap {
  name: string;
  /** Gray, RGB or RGBA. */
  components: Component[];
  content: Content;
  format: WritableExtension;
  /** Wanted, but the format decides. Without it, the map is as deep as what feeds it. */
  bits?: Bits;
}

const GLTF_FORMATS: readonly string[] = ['png', 'jpg', 'jpeg', 'webp', 'ktx2'];
const WITHOUT_ALPHA: readonly string[] = ['jpg', 'jpeg', 'hdr'];

/** The format that the settings put in place of the preset's, if any. Throws where they contradict each other. */
function chosenFormat(settings: ExportSettings, preset: Preset): WritableExtension | undefined {
  const { format, bits } = settings;
  const chosen = format !== 'preset' ? format : bits === '32' && preset.format === 'png' ? 'exr' : undefined;
  const used = chosen ?? preset.format;
  checkFormat(used, settings);
  if (preset.material === 'gltf' && !GLTF_FORMATS.includes(used)) {
    throw new VeneerError('usage', `A GLB cannot hold .${used} textures; choose png, jpg, webp or ktx2.`);
  }
  return chosen;
}

export function planMaps(surface: Surface, preset: Preset, settings: ExportSettings): PlannedMap[] {
  const chosen = chosenFormat(settings, preset);
  const isInUse = ({ signal }: Component): boolean => signal !== undefined && surface.signals[signal].inUse;
  return preset.maps.flatMap((map) => {
    let format = chosen ?? map.format ?? preset.format;
    const components = componentsOf(map);
    const last = components[3];
    const isOpacity = last?.signal === 'alpha' || last?.signal === 'coverage';
    if (isOpacity && (!isInUse(last) || (last.signal === 'coverage' && WITHOUT_ALPHA.includes(format))))
      components.pop();
    if (components.length === 4 && WITHOUT_ALPHA.includes(format)) format = format === 'hdr' ? 'exr' : 'png';
    const isWanted =
      map.always && (surface.shading.combine !== 'replace' || holds({ components }, 'diffuse'));
    if (!isWanted && !components.some(isInUse)) return [];
    const bits = settings.bits === 'preset' ? (map.bits ?? preset.bits) : (Number(settings.bits) as Bits);
    return [{ name: map.name, components, content: contentOf(components), format, bits }];
  });
}

export function holds({ components }: Pick<PlannedMap, 'components'>, signal: Signal): boolean {
  return components.some((component) => component.signal === signal);
}

/** Two components would be read as gray and alpha, so they get a blue of 0. */
function componentsOf({ channels }: PresetMap): Component[] {
  const components = channels.flatMap(parseComponents);
  return components.length === 2 ? [...components, { part: 0, invert: false }] : components;
}

function contentOf(components: Component[]): Content {
  const colors = components.slice(0, 3);
  if (colors.every(({ signal }) => signal && SIGNAL_INFO[signal].kind === 'color')) return 'color';
  const isNormal =
    colors.length === 3 && colors.every(({ signal, part }, at) => signal === 'normal' && part === at);
  return isNormal ? 'normal' : 'data';
}
