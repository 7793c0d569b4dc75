// The flags that `export` and `atlas` share.
import { InvalidArgumentError, Option } from '@commander-js/extra-typings';
import { FORMAT_LABELS } from '@shared/formats/images/extensions';
import { CODEC_LABELS, GPU_CODECS, type GpuCodec } from '@shared/formats/images/gpu/codecs';
import type { Bits } from '@shared/image/image';
import type { TextureFormat } from '@shared/project/settings/export-preset';
import type { ExportSettings } from '@shared/project/settings/export-settings';
import { parseBits } from './options';

const FORMATS = Object.keys(FORMAT_LABELS) as TextureFormat[];

function parseFormat(text: string): TextureFormat {
  const short = text.toLowerCase().replace(/^\./, '').replace('jpeg', 'jpg').replace('tiff', 'tif');
  const format = FORMATS.find((each) => each === short);
  if (!format) throw new InvalidArgumentError(`Give one of ${FORMATS.join(', ')}.`);
  return format;
}

export const formatOption = new Option(
  '--format <ext>',
  `the textures' format: ${FORMATS.join(', ')}`,
).argParser(parseFormat);

export const bitsOption = new Option('--bits <n>', "the textures' depth: 8, 16 or 32").argParser(parseBits);

export const codecOption = new Option(
  '--codec <name>',
  'the codec of DDS or KTX2 textures; implies that format',
).choices(Object.keys(CODEC_LABELS) as GpuCodec[]);

interface FormatFlags {
  format?: TextureFormat;
  bits?: Bits;
  codec?: GpuCodec;
}

/** Only the settings that the flags give. A new format drops the depth and codec that went with the old. */
export function formatSettings({
  format,
  bits,
  codec,
}: FormatFlags): Partial<Pick<ExportSettings, 'format' | 'bits' | 'codec'>> {
  const implied = format ?? (codec && GPU_CODECS[codec].extension);
  return {
    ...(implied && { format: implied, bits: 'preset', codec: codec ?? 'auto' }),
    ...(bits && { bits: `${bits}` as const }),
  };
}
