import { GPU_CODECS, type GpuCodec } from '../../formats/images/gpu/codecs';
import type { Image, Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import type { Preset } from '../../project/settings/export-preset';
import type { ExportSettings } from '../../project/settings/export-settings';
import type { ExportMaterial } from '../inputs/export-material';
import type { PlannedMap } from './plan-maps';

export const fitsBlocks = ({ width, height }: Size): boolean => width % 4 === 0 && height % 4 === 0;

export function isCutOut({ shading }: ExportMaterial, { components }: PlannedMap): boolean {
  return shading.alphaMode === 'cutout' && components[3]?.signal === 'alpha';
}

/** The codec of a DDS or KTX2 map: the artist's, unless the map or the target cannot take it. Undefined leaves it to the image. */
export function codecOf(
  context: Context,
  material: ExportMaterial,
  map: PlannedMap,
  { image }: { image: Image },
  { codec }: ExportSettings,
  { material: target }: Preset,
): GpuCodec | undefined {
  const { name } = material;
  const warn = (clause: string): void =>
    context.warn({ code: 'codec-replaced', message: `${name}: ${clause}.`, material: name });
  if (map.format === 'dds' && target === 'unreal' && codec === 'auto') return 'rgba8';
  if (map.format === 'dds' && target === 'godot' && codec !== 'rgba8' && !fitsBlocks(image)) {
    const size = `${image.width} × ${image.height}`;
    warn(
      `Godot shows a compressed DDS of ${size} as black, so the ${map.name} map is uncompressed; choose sides that are multiples of 4`,
    );
    return 'rgba8';
  }
  // An engine finds a tangent-space normal's Z from the other two, but not the sign of an object-space one's.
  const isWhole = map.content !== 'normal' || material.frame === 'object';
  const fallback = map.content === 'normal' && isWhole && map.format === 'dds' ? 'bc7' : undefined;
  if (codec === 'auto') return fallback;
  const needed = !isWhole && image.channels === 3 ? 2 : image.channels;
  if (needed <= GPU_CODECS[codec].keeps.length) return codec;
  if (codec === 'bc1' && isCutOut(material, map)) {
    if (target !== 'godot') return codec;
    warn(`Godot ignores the alpha of bc1, so the ${map.name} map gets bc3 to keep its holes`);
    return 'bc3';
  }
  warn(`${codec} has too few components for the ${map.name} map, which gets a codec that holds them all`);
  return fallback;
}
