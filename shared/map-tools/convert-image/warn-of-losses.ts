import { basename } from '../../files/paths';
import { WRITABLE_BITS, type WritableExtension } from '../../formats/images/extensions';
import { isGpuExtension } from '../../formats/images/gpu/codecs';
import type { EncodeOptions } from '../../formats/images/save-image';
import { bitsOf, type Image } from '../../image/image';
import type { Context } from '../../jobs/context';

/** Half a step of 8 bits. */
const SLACK = 0.002;

/** Warns of clipped values and reduced bit depth. The encoders themselves report a lost alpha channel. */
export function warnOfLosses(
  context: Context,
  file: string,
  image: Image,
  extension: WritableExtension,
  { bits, codec }: EncodeOptions,
): void {
  const deepest = Math.max(...WRITABLE_BITS[extension]);
  // A DDS file with no codec named holds bright values as half floats.
  const isFloat =
    extension === 'exr' ||
    (extension === 'dds' ? (codec ?? 'half') === 'half' && bits !== 8 : (bits ?? deepest) === 32);
  if (bitsOf(image) === 32 && !isFloat && image.data.some((value) => value < -SLACK || value > 1 + SLACK)) {
    const message = `${basename(file)} has values outside 0 to 1, which are clipped; write EXR or HDR to keep them.`;
    context.warn({ code: 'values-clipped', message, file });
  } else if (!bits && !isGpuExtension(extension) && deepest < bitsOf(image)) {
    const message = `${basename(file)} has ${bitsOf(image)} bits, and a .${extension} file only ${deepest}; write TIFF or EXR to keep them.`;
    context.warn({ code: 'depth-reduced', message, file });
  }
}
