// Between a block's planes and interleaved images.
import {
  bitsOf,
  hasAlpha,
  type FloatImage,
  type Image,
  type Rectangle,
  type Samples,
} from '../../image/image';
import { decodingTable } from '../../image/rows';
import type { ColorEncoding } from '../../math/color';
import type { Plane } from '../generators/plane';
import { filled } from './arithmetic';
import { newPlane, runKernel, startedKernel, type Block, type Value } from './block';

export interface StoredImage {
  image: Image;
  /** How an 8- or 16-bit image encodes its color. */
  encoding: ColorEncoding;
}

/** The last of two or four planes is alpha. */
function valueOf(planes: Plane[]): Value {
  return planes.length % 2 === 0 ? { planes: planes.slice(0, -1), alpha: planes.at(-1) } : { planes };
}

export function isPacked(image: Image): boolean {
  return bitsOf(image) === 8 && image.channels === 4;
}

export function readBlock(area: Rectangle, { image, encoding }: StoredImage): Value {
  const planes = Array.from({ length: image.channels }, newPlane);
  const bits = bitsOf(image);
  if (bits === 32) readFloats(area, image as FloatImage, planes);
  else if (isPacked(image)) {
    const table = loadPacked(area, { image, encoding }, planes[3]);
    runKernel({ count: area.width * area.height }, 'decodeRgba', ...planes, table);
  } else {
    for (const [channel, plane] of planes.entries()) {
      const isAlpha = hasAlpha(image) && channel === image.channels - 1;
      readIntegers(area, image, channel, decodingTable(bits, isAlpha ? 'linear' : encoding), plane);
    }
  }
  return valueOf(planes);
}

/** Reads an image that `isPacked`, weighs it and blends it in the normal mode, all in one pass. */
export function overImage(block: Block, [backdrop, weight]: Value[], stored: StoredImage): Value {
  const planes = Array.from({ length: 4 }, newPlane);
  const table = loadPacked(block, stored, planes[3]);
  runKernel(
    block,
    'overRgba',
    ...planes,
    table,
    ...backdrop.planes,
    backdrop.alpha ?? 0,
    weight?.planes[0] ?? 0,
  );
  return valueOf(backdrop.alpha ? planes : planes.slice(0, 3));
}

/** Copies the bytes to the plane, and gives another that holds the table for their color. */
function loadPacked(area: Rectangle, { image, encoding }: StoredImage, plane: Plane): Plane {
  const packed = new Uint8Array(plane.buffer, plane.byteOffset);
  for (let y = 0; y < area.height; y++) packed.set(rowOf(image, area, y), 4 * y * area.width);
  const table = newPlane();
  table.set(decodingTable(8, encoding));
  return table;
}

function rowOf({ width, channels, data }: Image, area: Rectangle, y: number): Samples {
  const start = ((area.y + y) * width + area.x) * channels;
  return data.subarray(start, start + area.width * channels);
}

function readIntegers(
  area: Rectangle,
  image: Image,
  channel: number,
  table: Float32Array,
  plane: Plane,
): void {
  const { data, channels } = image;
  for (let y = 0, i = 0; y < area.height; y++) {
    let at = ((area.y + y) * image.width + area.x) * channels + channel;
    for (const end = i + area.width; i < end; i++, at += channels) plane[i] = table[data[at]];
  }
}

/** The address of a texel in a plane, or in the spare one where that is missing. */
function addressIn(planes: Plane[], index: number, spare: Plane, texel: number): number {
  return (index < planes.length ? planes[index] : spare).byteOffset + 4 * texel;
}

/** Calls `interleave` or `separate` on a row of texels. */
function transposeRow(
  kernel: string,
  row: Plane,
  channels: number,
  planes: Plane[],
  spare: Plane,
  first: number,
  count: number,
): void {
  startedKernel().functions[kernel](
    row.byteOffset,
    4 * channels,
    addressIn(planes, 0, spare, first),
    addressIn(planes, 1, spare, first),
    addressIn(planes, 2, spare, first),
    addressIn(planes, 3, spare, first),
    count,
  );
}

function readFloats(area: Rectangle, image: FloatImage, planes: Plane[]): void {
  const { width, height } = area;
  if (image.channels === 1) {
    for (let y = 0; y < height; y++) planes[0].set(rowOf(image, area, y), y * width);
    return;
  }
  const row = newPlane();
  const spare = newPlane();
  for (let y = 0; y < height; y++) {
    row.set(rowOf(image, area, y));
    transposeRow('separate', row, image.channels, planes, spare, y * width, width);
  }
}

/** One for each of the image's channels. Missing alpha is opaque. */
export function planesFor(image: Image, block: Block, value: Value): Plane[] {
  return hasAlpha(image) ? [...value.planes, value.alpha ?? filled(block, 1)] : value.planes;
}

/** Writes at `area`, which is the block itself unless the image is a smaller one. */
export function writeBlock(block: Block, value: Value, image: FloatImage, area: Rectangle = block): void {
  const { data, channels } = image;
  const { width, height } = area;
  const planes = planesFor(image, block, value);
  const row = newPlane().subarray(0, width * channels);
  for (let y = 0; y < height; y++) {
    transposeRow('interleave', row, channels, planes, planes[0], y * width, width);
    data.set(row, ((area.y + y) * image.width + area.x) * channels);
  }
}
