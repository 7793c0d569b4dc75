// Decodes an image for the sampling kernel, one small page at a time, as four floats a texel.
import { bitsOf, hasAlpha, type Image } from '../../image/image';
import { decodingTable } from '../../image/rows';
import type { ColorEncoding } from '../../math/color';
import { startedKernel } from './block';

/** As in kernels/layers/sample.ts. */
const PAGE_SIDE = 18;

/** So that color survives where a whole footprint is transparent. */
export const MIN_WEIGHT = 1e-9;

/** Stands for infinity, which a weight of 0 would turn into NaN. */
const HUGE = 1e30;

export interface PagedImage {
  /** The image, then any smaller copies in the same encoding, each half the size of the last. */
  levels: Image[];
  encoding: ColorEncoding;
  /** Alpha is coverage, and so weighs the color. */
  transparent: boolean;
  /** Along u and v. Otherwise the texels at the edge go on. */
  repeats: boolean[];
}

function wrapped(index: number, size: number, repeats: boolean): number {
  if (index >= 0 && index < size) return index;
  return repeats ? ((index % size) + size) % size : index < 0 ? 0 : size - 1;
}

function finite(value: number): number {
  return value > HUGE ? HUGE : value < -HUGE ? -HUGE : value || 0;
}

const columns = new Int32Array(PAGE_SIDE);

export function fillPage(
  source: PagedImage,
  address: number,
  level: number,
  left: number,
  top: number,
): void {
  const { encoding, transparent, repeats } = source;
  const image = source.levels[level];
  const { width, height, channels, data } = image;
  const { floats } = startedKernel();
  const bits = bitsOf(image);
  const table = bits === 32 ? undefined : decodingTable(bits, encoding);
  const alphaAt = hasAlpha(image) ? channels - 1 : 0;
  const white = table ? table.length - 1 : 1;
  for (let x = 0; x < PAGE_SIDE; x++) columns[x] = wrapped(left + x, width, repeats[0]) * channels;
  for (let y = 0, to = address / 4; y < PAGE_SIDE; y++) {
    const row = wrapped(top + y, height, repeats[1]) * width * channels;
    for (let x = 0; x < PAGE_SIDE; x++, to += 4) {
      const at = row + columns[x];
      const alpha = alphaAt > 0 ? finite(data[at + alphaAt] / white) : 1;
      const weight = transparent ? alpha + MIN_WEIGHT : 1;
      floats[to] = weight * (table ? table[data[at]] : finite(data[at]));
      floats[to + 3] = alpha;
      if (channels < 3) {
        floats[to + 1] = floats[to + 2] = 0;
        continue;
      }
      floats[to + 1] = weight * (table ? table[data[at + 1]] : finite(data[at + 1]));
      floats[to + 2] = weight * (table ? table[data[at + 2]] : finite(data[at + 2]));
    }
  }
}
