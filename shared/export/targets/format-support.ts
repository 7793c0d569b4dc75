// Which formats, codecs, depths and sizes work at a target: for the dialog to offer, and for an export to warn of.
import { FORMAT_LABELS, WRITABLE_BITS } from '../../formats/images/extensions';
import { GPU_CODECS, type GpuCodec } from '../../formats/images/gpu/codecs';
import type { Size } from '../../image/image';
import type { Problem } from '../../problems/problem';
import type { Preset } from '../../project/settings/export-preset';
import type { ExportSettings } from '../../project/settings/export-settings';
import { TARGETS, type Target, type TextureFormat } from '../../project/settings/export-targets';
import type { PlannedMap } from '../maps/plan-maps';

export type FormatSettings = Pick<ExportSettings, 'format' | 'bits' | 'codec'>;

/** For each setting, the values that work beside the chosen format. With no preset, any target is meant. */
export function workingChoices(
  preset: Pick<Preset, 'material' | 'format'> | undefined,
  chosen: ExportSettings['format'],
): { [Key in keyof FormatSettings]: FormatSettings[Key][] } {
  const { material = 'none', format: own = 'png' } = preset ?? {};
  const { formats, codecs } = TARGETS[material];
  const format = chosen === 'preset' ? own : chosen;
  // 32 bits alone turn PNG into OpenEXR.
  const becomesExr = chosen === 'preset' && own === 'png' && formats.includes('exr');
  const depths = [...WRITABLE_BITS[format], ...(becomesExr ? ([32] as const) : [])];
  return {
    format: ['preset', ...formats],
    bits: ['preset', ...depths.map((depth) => `${depth}` as const)],
    codec: ['auto', ...codecs.filter((codec) => GPU_CODECS[codec].extension === format)],
  };
}

/** The settings, with Automatic in the place of each that does not work with the preset. */
export function workingSettings(preset: Preset | undefined, settings: FormatSettings): FormatSettings {
  const format = workingChoices(preset, 'preset').format.includes(settings.format)
    ? settings.format
    : 'preset';
  const { bits, codec } = workingChoices(preset, format);
  return {
    format,
    bits: bits.includes(settings.bits) ? settings.bits : 'preset',
    codec: codec.includes(settings.codec) ? settings.codec : 'auto',
  };
}

const anyOf = (items: readonly string[]): string =>
  new Intl.ListFormat('en', { type: 'disjunction' }).format(items);

function unreadFormat(target: Target, format: TextureFormat, codec: GpuCodec | 'auto'): string | false {
  const { reader, formats, codecs, faults } = TARGETS[target];
  if (!formats.includes(format))
    return `${reader} ${faults?.[format] ?? `does not read ${FORMAT_LABELS[format]}`}; choose ${anyOf(formats)}.`;
  const isRefused = codec !== 'auto' && GPU_CODECS[codec].extension === format && !codecs.includes(codec);
  return (
    isRefused &&
    `${reader} does not import ${FORMAT_LABELS[format]} with ${codec}; choose ${anyOf(codecs)}, or another format.`
  );
}

/** Those of a format name no material, so that each is shown once. */
export function formatProblems(
  target: Target,
  material: Size & { name: string },
  maps: PlannedMap[],
): Problem[] {
  const { name, width, height } = material;
  const { reader, maxSide } = TARGETS[target];
  const size = `${width} × ${height}`;
  const isPowerOfTwo = [width, height].every((side) => Number.isInteger(Math.log2(side)));
  const ofFormats = maps.map(
    ({ format, asked, forBlender }) =>
      !forBlender && unreadFormat(target, format as TextureFormat, asked.codec),
  );
  const ofSize = [
    maps.some(({ format, asked }) => asked.format === 'ktx2' && format !== 'ktx2') &&
      `a GLB holds KTX2 only with sides that are multiples of 4, so its textures of ${size} are PNG; choose another size`,
    Math.max(width, height) > maxSide &&
      `${size} is more than the ${maxSide} px that ${reader} shows by default and on every GPU; choose a smaller size`,
    target === 'unreal' &&
      !isPowerOfTwo &&
      `Unreal neither streams a texture of ${size} nor gives it mip levels; choose sides that are powers of two`,
  ];
  return [
    ...[...new Set(ofFormats)].flatMap((message) => (message ? { code: 'format-unsupported', message } : [])),
    ...(maps.length > 0 ? ofSize : []).flatMap((clause) =>
      clause ? { code: 'size-unsupported', message: `${name}: ${clause}.`, material: name } : [],
    ),
  ];
}
