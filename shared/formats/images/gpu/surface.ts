// One level of one face of a GPU texture, as DDS and KTX2 store it.
import { bytesOf } from '../../../files/bytes';
import { floatsFromHalves } from '../../../image/half';
import { createImage, type ChannelCount, type Image, type Size } from '../../../image/image';
import { blockBytes, type BlockFormat } from '../bc/block-formats';
import { decodeBlocks } from '../bc/decode-blocks';
import { cutShort } from '../errors';
import { unpackMasked, type MaskedFormat } from '../masked-pixels';

/** Little-endian samples in the order R, G, B, A. */
interface SampledFormat {
  sample: 'uint8' | 'uint16' | 'half' | 'float';
  channels: ChannelCount;
}

export type SurfaceFormat = BlockFormat | MaskedFormat | SampledFormat;

const SAMPLE_BITS = { uint8: 8, uint16: 16, half: 16, float: 32 } as const;

export const BGRA: MaskedFormat = { pixelBytes: 4, masks: [0xff0000, 0xff00, 0xff, 0xff000000] };

export function sampled(sample: SampledFormat['sample'], channels: ChannelCount): SampledFormat {
  return { sample, channels };
}

export function surfaceBytes(format: SurfaceFormat, size: Size): number {
  if (typeof format === 'string') return blockBytes(format, size);
  const texelBytes =
    'masks' in format ? format.pixelBytes : (format.channels * SAMPLE_BITS[format.sample]) / 8;
  return size.width * size.height * texelBytes;
}

export function decodeSurface(bytes: Uint8Array, format: SurfaceFormat, size: Size): Image {
  const length = surfaceBytes(format, size);
  if (bytes.length < length) throw cutShort();
  if (typeof format === 'string') return decodeBlocks(bytes, format, size);
  if ('masks' in format) return unpackMasked(bytes, size, format);
  const bits = SAMPLE_BITS[format.sample];
  let image: Image = createImage(size, format.channels, bits);
  bytesOf(image.data).set(bytes.subarray(0, length));
  if (format.channels === 2) {
    // Red and green, not gray and alpha.
    const pairs = image.data;
    image = createImage(size, 3, bits);
    for (let at = 0; at < pairs.length; at++) image.data[at + (at >> 1)] = pairs[at];
  }
  return format.sample === 'half' ? floatsFromHalves(image) : image;
}
