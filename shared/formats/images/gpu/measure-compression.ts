import { encodingOf } from '../../../image/content';
import { convertBits, withChannels } from '../../../image/convert';
import { bitsOf, createImage, hasAlpha, whiteOf, type Image } from '../../../image/image';
import { runTask, step, type Context } from '../../../jobs/context';
import { decodeImageTask } from '../decode-image.task';
import { GPU_CODECS, type GpuCodec, type GpuExtension } from './codecs';
import { imageOfFaces } from './cube-cross';
import { encodeWithMips, type TextureOptions } from './encode-with-mips';

export interface MeasuredLevel {
  /** Before compression, at the depth of `decoded`. */
  original: Image;
  /** As read back from the file. */
  decoded: Image;
  /** For each texel, the largest difference in a channel that the codec keeps. */
  error: Image<Uint16Array>;
  /** In decibels, over the stored values. Infinity if they are exact. */
  psnr: number;
}

/** Encodes a GPU texture, and reads each of its levels back. */
export async function measureCompression(
  context: Context,
  image: Image,
  extension: GpuExtension,
  options: TextureOptions,
): Promise<{ bytes: Uint8Array; codec: GpuCodec; levels: MeasuredLevel[] }> {
  const { bytes, levels, codec } = await encodeWithMips(step(context, 0, 0.9), image, extension, options);
  const reading = step(context, 0.9, 0.9);
  const encoding = encodingOf(options.content ?? 'data');
  const compared = Math.min(GPU_CODECS[codec].keeps.length, hasAlpha(image) ? 4 : 3);
  const measured = levels.map(async (faces, level) => {
    const decoded = await runTask(reading, decodeImageTask, { bytes, name: 'the texture', level });
    const whole = imageOfFaces(faces[0], faces.length === 6, (face) => faces[face]);
    const original = await convertBits(reading, whole, bitsOf(decoded), { encoding });
    const { error, sumOfSquares } = compare(original, decoded, compared);
    const samples = faces.length * faces[0].width * faces[0].height * compared;
    return { original, decoded, error, psnr: -10 * Math.log10(sumOfSquares / samples) };
  });
  return { bytes, codec, levels: await Promise.all(measured) };
}

/** Over the first `count` channels of RGBA. Color is left out where the decoded texel is invisible. */
function compare(
  original: Image,
  decoded: Image,
  count: number,
): { error: Image<Uint16Array>; sumOfSquares: number } {
  const [before, after] = [original, decoded].map((image) => withChannels(image, 4).data);
  const error = createImage(original, 1, 16);
  const white = whiteOf(bitsOf(original));
  let sumOfSquares = 0;
  for (let texel = 0; texel < error.data.length; texel++) {
    let largest = 0;
    for (let channel = after[4 * texel + 3] > 0 ? 0 : 3; channel < count; channel++) {
      const difference = Math.abs(before[4 * texel + channel] - after[4 * texel + channel]) / white || 0;
      sumOfSquares += difference * difference;
      largest = Math.max(largest, difference);
    }
    error.data[texel] = Math.min(largest, 1) * whiteOf(16) + 0.5;
  }
  return { error, sumOfSquares };
}
