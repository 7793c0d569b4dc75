// Hands an image to the sampling kernel, one small page at a time.
import { bitsOf, hasAlpha, type Image } from '../../image/image';
import { decodingTable } from '../../image/rows';
import type { ColorEncoding } from '../../math/color';
import type { Plane } from '../generators/plane';
import { addressOfTable, startedKernel } from './block';

/** As in kernels/layers/pages.ts. */
const [PAGE_WIDTH, PAGE_HEIGHT] = [34, 18];

/** So that color survives where a whole footprint is transparent. */
export const MIN_WEIGHT = 1e-9;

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

/** Fills the page at `address` with a part of a level, by way of a spare plane. */
export function fillPage(
  { levels, encoding, transparent, repeats }: PagedImage,
  { buffer, byteOffset }: Plane,
  address: number,
  level: number,
  left: number,
  top: number,
): void {
  const image = levels[level];
  const { width, height, channels, data } = image;
  const bits = bitsOf(image);
  const type = bits === 8 ? Uint8Array : bits === 16 ? Uint16Array : Float32Array;
  const samples = new type(buffer as ArrayBuffer, byteOffset, PAGE_WIDTH * PAGE_HEIGHT * channels);
  for (let y = 0; y < PAGE_HEIGHT; y++) {
    const row = wrapped(top + y, height, repeats[1]) * width;
    for (let x = 0, length; x < PAGE_WIDTH; x += length) {
      const column = wrapped(left + x, width, repeats[0]);
      length = repeats[0] || column === left + x ? Math.min(PAGE_WIDTH - x, width - column) : 1;
      const start = (row + column) * channels;
      samples.set(data.subarray(start, start + length * channels), (y * PAGE_WIDTH + x) * channels);
    }
  }
  const table = bits === 32 ? 0 : addressOfTable(decodingTable(bits, encoding));
  const leastWeight = transparent && hasAlpha(image) ? MIN_WEIGHT : 0;
  startedKernel().functions.decodePage(address, byteOffset, bits / 8, channels, table, leastWeight);
}
