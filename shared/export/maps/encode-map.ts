import { defaultCodec, GPU_CODECS, isGpuExtension } from '../../formats/images/gpu/codecs';
import { encodeImage, type EncodeOptions } from '../../formats/images/save-image';
import type { Bits } from '../../image/image';
import { step, type Context } from '../../jobs/context';
import type { Preset } from '../../project/settings/export-preset';
import type { ExportSettings } from '../../project/settings/export-settings';
import { componentsOfSignal } from '../../project/settings/export-signals';
import { transformOf, type ExportMaterial } from '../inputs/export-material';
import { storedDepth } from './file-format';
import { packMap, type PackedMap } from './pack-map';
import { padMap } from './pad-map';
import { holds, type PlannedMap } from './plan-maps';

interface EncodedMap extends PackedMap {
  bytes: Uint8Array;
  /** The depth or the codec, as in "16 bits" or "BC7". */
  storage: string;
}

export async function encodeMap(
  context: Context,
  material: ExportMaterial,
  map: PlannedMap,
  preset: Preset,
  settings: ExportSettings,
): Promise<EncodedMap> {
  const { options, bits, ...packed } = await prepareMap(context, material, map, preset, settings);
  const { format, content } = map;
  const codec = isGpuExtension(format) && (options.codec ?? defaultCodec(format, packed.image, content));
  return {
    ...packed,
    storage: codec && codec !== 'half' ? codec.toUpperCase() : `${bits} bits`,
    bytes: await encodeImage(step(context, 0.7, 1), packed.image, format, options),
  };
}

/** The map's texels, and how they are to be encoded. Its progress ends at 0.7. */
export async function prepareMap(
  context: Context,
  material: ExportMaterial,
  map: PlannedMap,
  preset: Preset,
  settings: ExportSettings,
): Promise<PackedMap & { bits: Bits; options: EncodeOptions }> {
  const { format, content } = map;
  const isForGpu = isGpuExtension(format);
  const bits =
    isForGpu && settings.codec !== 'auto'
      ? settings.codec === 'half'
        ? 16
        : 8
      : await depthOf(context, material, map);
  const isHalf = bits === 16 && (format === 'exr' || format === 'dds');
  const packed = await packMap(step(context, 0, 0.6), material, map, { ...preset, bits: isHalf ? 32 : bits });
  const keepsImages = preset.shading === 'channels';
  // A texture that the material file tiles has no islands.
  if (!map.components.some(({ signal }) => transformOf(material, signal)))
    await padMap(step(context, 0.6, 0.7), material, map, packed.image, { ...settings, keepsImages });
  // OpenEXR premultiplies color by opacity, but not by data that is packed into alpha.
  const hasOpacity = ['alpha', 'coverage'].includes(map.components[3]?.signal ?? '');
  const options: EncodeOptions = isForGpu
    ? {
        content,
        codec: isHalf ? 'half' : codecOf(context, material, map, packed, settings),
        mips: await mipsOf(context, material, map, settings),
      }
    : { bits, content: content === 'color' && hasOpacity ? content : undefined };
  return { ...packed, bits, options };
}

async function depthOf(
  context: Context,
  { signals }: ExportMaterial,
  { components, format, bits }: PlannedMap,
): Promise<Bits> {
  let deepest: Bits = 8;
  for (const { signal } of bits ? [] : components) {
    if (signal && signals[signal].inUse)
      deepest = Math.max(deepest, await signals[signal].bits(context)) as Bits;
  }
  return storedDepth(format, bits, deepest);
}

function codecOf(
  context: Context,
  material: ExportMaterial,
  map: PlannedMap,
  { image }: PackedMap,
  { codec }: ExportSettings,
): EncodeOptions['codec'] {
  const { name } = material;
  // An engine finds a tangent-space normal's Z from the other two, but not the sign of an object-space one's.
  const isWhole = map.content !== 'normal' || material.frame === 'object';
  const fallback = map.content === 'normal' && isWhole && map.format === 'dds' ? 'bc7' : undefined;
  if (codec === 'auto') return fallback;
  const needed = !isWhole && image.channels === 3 ? 2 : image.channels;
  if (needed <= GPU_CODECS[codec].keeps.length || (codec === 'bc1' && isCutOut(material, map))) return codec;
  const message = `${name}: ${codec} has too few components for the ${map.name} map, which gets a codec that holds them all.`;
  context.warn({ code: 'codec-replaced', message, material: name });
  return fallback;
}

function isCutOut({ shading }: ExportMaterial, { components }: PlannedMap): boolean {
  return shading.alphaMode === 'cutout' && components[3]?.signal === 'alpha';
}

async function mipsOf(
  context: Context,
  material: ExportMaterial,
  map: PlannedMap,
  { mips: filter }: ExportSettings,
): Promise<EncodeOptions['mips']> {
  if (filter === 'none') return undefined;
  const { shading, sampling, signals } = material;
  const mips = {
    filter,
    wrap: sampling.wrapU === 'border' ? 'clamp' : sampling.wrapU,
    alphaCutoff: isCutOut(material, map) ? shading.alphaCutoff : undefined,
  } as const;
  if (!holds(map, 'roughness') || !signals.normal.inUse || material.frame === 'object') return mips;
  const channel = map.components.findIndex(({ signal }) => signal === 'roughness');
  const whole = { components: componentsOfSignal('normal'), content: 'normal' } as const;
  const { image: normals } = await packMap(step(context, 0.7, 0.7), material, whole, {
    bits: 16,
    green: 'up',
    material: 'none',
  });
  return { ...mips, roughness: { channel, normals, isSmoothness: map.components[channel].invert } };
}
