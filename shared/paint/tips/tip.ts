import { isOpaque } from '../../image/convert';
import { createImage, type FloatImage, type Image, type Size } from '../../image/image';
import { resize } from '../../image/resize';
import { readRow } from '../../image/rows';
import { luminance } from '../../math/color';

/** `data` has a border of one pixel of 0, which the size does not count. */
export interface TipLevel extends Size {
  data: Float32Array;
}

/** The shape of a dab. Each list is an image and then smaller copies, each half the size of the last. */
export interface Tip {
  coverage: TipLevel[];
  /** A stamp's height, from -1 to 1. */
  relief?: TipLevel[];
}

const tips = new WeakMap<Image, Tip>();

function coverageOf(image: Image): FloatImage {
  const { width, height, channels } = image;
  const coverage = createImage(image, 1, 32);
  const row = new Float32Array(width * channels);
  const readsAlpha = !isOpaque(image);
  for (let y = 0; y < height; y++) {
    readRow(image, y, 'linear', row);
    for (let x = 0, at = 0; x < width; x++, at += channels) {
      const gray = channels < 3 ? row[at] : luminance(row[at], row[at + 1], row[at + 2]);
      const value = readsAlpha ? row[at + channels - 1] : gray;
      coverage.data[y * width + x] = value > 0 ? Math.min(value, 1) : 0;
    }
  }
  return coverage;
}

function bordered({ width, height, data }: FloatImage): TipLevel {
  const level = { width, height, data: createImage({ width: width + 2, height: height + 2 }, 1, 32).data };
  for (let y = 0; y < height; y++)
    level.data.set(data.subarray(y * width, (y + 1) * width), (y + 1) * (width + 2) + 1);
  return level;
}

/** From an image of one channel. */
export function levelsOf(image: FloatImage): TipLevel[] {
  if (image.width * image.height === 1) return [bordered(image)];
  const size = { width: Math.ceil(image.width / 2), height: Math.ceil(image.height / 2) };
  return [bordered(image), ...levelsOf(resize(image, size, { content: 'data', bits: 32 }) as FloatImage)];
}

/** An image's alpha, or else its brightness. The same image gives the same tip. */
export function tipOf(image: Image): Tip {
  if (!tips.has(image)) tips.set(image, { coverage: levelsOf(coverageOf(image)) });
  return tips.get(image) as Tip;
}
