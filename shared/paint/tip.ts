import { isOpaque } from '../image/convert';
import { createImage, type FloatImage, type Image } from '../image/image';
import { resize } from '../image/resize';
import { readRow } from '../image/rows';
import { luminance } from '../math/color';

/** How much a dab covers, and then smaller copies, each half the size of the last. */
export type Tip = FloatImage[];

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

/** The same image gives the same tip. */
export function tipOf(image: Image): Tip {
  const tip = tips.get(image) ?? [coverageOf(image)];
  for (let level = tip[tip.length - 1]; level.width * level.height > 1; tip.push(level)) {
    const size = { width: Math.ceil(level.width / 2), height: Math.ceil(level.height / 2) };
    level = resize(level, size, { content: 'data', bits: 32 }) as FloatImage;
  }
  tips.set(image, tip);
  return tip;
}

/** Bilinear, with nothing past the edges. The longer side runs from -1 to 1, and `up` is up. */
export function sampleTip({ width, height, data }: FloatImage, right: number, up: number): number {
  const half = Math.max(width, height) / 2;
  const x = right * half + (width - 1) / 2;
  const y = (height - 1) / 2 - up * half;
  if (!(x > -1 && y > -1 && x < width && y < height)) return 0;
  const left = Math.floor(x);
  const top = Math.floor(y);
  const toLeft = left >= 0 ? left + 1 - x : 0;
  const toRight = left + 1 < width ? x - left : 0;
  let sum = 0;
  for (let row = Math.max(top, 0); row <= top + 1 && row < height; row++) {
    const at = row * width + left;
    const mixed = (toLeft && toLeft * data[at]) + (toRight && toRight * data[at + 1]);
    sum += (1 - Math.abs(y - row)) * mixed;
  }
  return sum > 0 ? Math.min(sum, 1) : 0;
}
