import { WRITABLE_BITS, type WritableExtension } from '../../formats/images/extensions';
import { GPU_CODECS, isGpuExtension } from '../../formats/images/gpu/codecs';
import type { Bits } from '../../image/image';
import { VeneerError } from '../../problems/problem';
import type { ExportSettings } from '../../project/settings/export-settings';

/** Throws where the artist chose a depth or a codec that the format does not have. */
export function checkFormat(
  format: WritableExtension,
  { bits, codec }: Pick<ExportSettings, 'bits' | 'codec'>,
): void {
  const depths: readonly number[] = WRITABLE_BITS[format];
  if (bits !== 'preset' && !depths.includes(Number(bits))) {
    throw new VeneerError(
      'usage',
      `A .${format} file stores ${depths.join(' or ')} bits, not ${bits}; choose another depth or format.`,
    );
  }
  if (isGpuExtension(format) && codec !== 'auto' && GPU_CODECS[codec].extension !== format) {
    throw new VeneerError(
      'usage',
      `A .${format} file cannot hold the ${codec} codec; choose ${GPU_CODECS[codec].extension} or another codec.`,
    );
  }
}

/** The format's nearest depth to the one that is wanted, or else to that of the sources. */
export function storedDepth(format: WritableExtension, wanted: Bits | undefined, ofSources: Bits): Bits {
  // Half floats have 11 significant bits, too few for 16-bit integers. In DDS they are for true floats only.
  if (!wanted && ofSources === 16 && format === 'exr') return 32;
  if (!wanted && ofSources === 16 && format === 'dds') return 8;
  const depths: readonly Bits[] = WRITABLE_BITS[format];
  return depths.find((depth) => depth >= (wanted ?? ofSources)) ?? depths[depths.length - 1];
}
