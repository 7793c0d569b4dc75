import { createImage, whiteOf, type ChannelCount, type Image, type Size } from '../../image/image';
import { cutShort } from './errors';

/** Little-endian pixels of up to 4 bytes, as in BMP, TGA and DDS. */
export interface MaskedFormat {
  pixelBytes: number;
  /** The bits of each of the image's channels. A channel with none is black. */
  masks: readonly number[];
}

/** Gives 16 bits where a channel has more than 8. */
export function unpackMasked(
  bytes: Uint8Array,
  size: Size,
  { pixelBytes, masks }: MaskedFormat,
  rowBytes = size.width * pixelBytes,
): Image {
  const { width, height } = size;
  if (bytes.length < rowBytes * (height - 1) + width * pixelBytes) throw cutShort();
  const shifts = masks.map((mask) => 31 - Math.clz32(mask & -mask));
  const tops = masks.map((mask, channel) => mask >>> shifts[channel]);
  const bits = Math.max(...tops) > 255 ? 16 : 8;
  const image = createImage(size, masks.length as ChannelCount, bits);
  const { channels, data } = image;
  for (let y = 0; y < height; y++) {
    for (let channel = 0; channel < channels; channel++) {
      const [shift, top] = [shifts[channel], tops[channel]];
      const end = top > 0 ? (y + 1) * width * channels : 0;
      let from = y * rowBytes;
      let to = y * width * channels + channel;
      if (bits === 8 && top === 255 && shift % 8 === 0) {
        for (from += shift / 8; to < end; to += channels, from += pixelBytes) data[to] = bytes[from];
      }
      for (const scale = whiteOf(bits) / top; to < end; to += channels, from += pixelBytes) {
        let pixel = 0;
        for (let byte = 0; byte < pixelBytes; byte++) pixel |= bytes[from + byte] << (8 * byte);
        data[to] = ((pixel >>> shift) & top) * scale + 0.5;
      }
    }
  }
  return image;
}

/** Writers without alpha support leave its bits zero, which means opaque. */
export function isAlphaUnused({ channels, data }: Image): boolean {
  for (let at = channels - 1; at < data.length; at += channels) if (data[at] !== 0) return false;
  return true;
}
