// Conversions of bit depth and channel count. Each returns its input if that needs no change.
import { runTasks, type Context } from '../jobs/context';
import { toShared } from '../jobs/shared-memory';
import type { ColorEncoding } from '../math/color';
import { bandsOf } from './bands';
import { convertBandTask, convertRows } from './convert-band.task';
import {
  bitsOf,
  createImage,
  hasAlpha,
  whiteOf,
  type Bits,
  type ChannelCount,
  type FloatImage,
  type Image,
} from './image';
import type { QuantizeOptions } from './rows';

/** Linear floats. `encoding` is that of an 8- or 16-bit image's color. */
export function toFloat(image: Image, encoding: ColorEncoding = 'linear'): FloatImage {
  return withBits(image, 32, { encoding }) as FloatImage;
}

/** On this thread. Floats are linear, and `encoding` is that of the 8- or 16-bit side. */
export function withBits(image: Image, bits: Bits, options: QuantizeOptions = {}): Image {
  if (bitsOf(image) === bits) return image;
  const target = createImage(image, image.channels, bits);
  convertRows({ source: image, target, options, top: 0, bottom: image.height });
  return target;
}

/** As `withBits`, on all threads. */
export async function convertBits(
  context: Context,
  image: Image,
  bits: Bits,
  { encoding, dither }: QuantizeOptions = {},
): Promise<Image> {
  if (bitsOf(image) === bits) return image;
  const work = { source: sharedImage(image), target: createImage(image, image.channels, bits) };
  const inputs = bandsOf(image).map((band) => ({ ...work, ...band, options: { encoding, dither } }));
  await runTasks(context, convertBandTask, inputs);
  return work.target;
}

/** Gray fills R, G and B, and comes from R. Missing alpha is opaque. */
export function withChannels<Kind extends Image>(image: Kind, channels: ChannelCount): Kind {
  if (image.channels === channels) return image;
  const target = createImage(image, channels, bitsOf(image));
  const [from, to, stride] = [image.data, target.data, image.channels];
  if (hasAlpha(target) && !hasAlpha(image)) to.fill(whiteOf(bitsOf(image)));
  for (let channel = 0; channel < channels; channel++) {
    const isAlpha = hasAlpha(target) && channel === channels - 1;
    if (isAlpha && !hasAlpha(image)) break;
    let source = isAlpha ? stride - 1 : stride < 3 ? 0 : channel;
    for (let at = channel; at < to.length; at += channels, source += stride) to[at] = from[source];
  }
  return target as Kind;
}

export function withoutAlpha(image: Image): Image {
  return withChannels(image, image.channels < 3 ? 1 : 3);
}

export function isOpaque(image: Image): boolean {
  const { channels, data } = image;
  if (!hasAlpha(image)) return true;
  const white = whiteOf(bitsOf(image));
  for (let at = channels - 1; at < data.length; at += channels) if (data[at] !== white) return false;
  return true;
}

/** The image in shared memory, so that tasks take it without a copy. */
export function sharedImage({ width, height, channels, data }: Image): Image {
  return { width, height, channels, data: toShared(data) };
}
