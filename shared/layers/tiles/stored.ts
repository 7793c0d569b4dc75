// Between a tile's planes and interleaved images.
import type { ColorEncoding } from '../../image/color';
import { bitsOf, hasAlpha, type FloatImage, type Image, type Rectangle } from '../../image/image';
import { decodingTable } from '../../image/rows';
import { filled } from './arithmetic';
import { newPlane, runKernel, type Plane, type Tile, type Value } from './tile';

export interface StoredImage {
  image: Image;
  /** Of an 8- or 16-bit image's color. */
  encoding: ColorEncoding;
}

/** The last of two or four planes is alpha. */
function valueOf(planes: Plane[]): Value {
  return planes.length % 2 === 0 ? { planes: planes.slice(0, -1), alpha: planes.at(-1) } : { planes };
}

export function readTile(area: Rectangle, { image, encoding }: StoredImage): Value {
  const planes = Array.from({ length: image.channels }, newPlane);
  const bits = bitsOf(image);
  if (bits === 8 && image.channels === 4) {
    readPacked(area, image, decodingTable(8, encoding), planes);
    return valueOf(planes);
  }
  for (const [channel, plane] of planes.entries()) {
    const isAlpha = hasAlpha(image) && channel === image.channels - 1;
    if (bits === 32) readFloats(area, image as FloatImage, channel, plane);
    else readIntegers(area, image, channel, decodingTable(bits, isAlpha ? 'linear' : encoding), plane);
  }
  return valueOf(planes);
}

function readPacked(area: Rectangle, { width, data }: Image, table: Float32Array, planes: Plane[]): void {
  const packed = new Uint8Array(planes[3].buffer, planes[3].byteOffset);
  for (let y = 0; y < area.height; y++) {
    const start = 4 * ((area.y + y) * width + area.x);
    packed.set(data.subarray(start, start + 4 * area.width), 4 * y * area.width);
  }
  const colors = newPlane();
  colors.set(table);
  runKernel({ count: area.width * area.height }, 'decodeRgba', ...planes, colors);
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

function readFloats(area: Rectangle, image: FloatImage, channel: number, plane: Plane): void {
  const { data, channels } = image;
  for (let y = 0, i = 0; y < area.height; y++) {
    let at = ((area.y + y) * image.width + area.x) * channels + channel;
    for (const end = i + area.width; i < end; i++, at += channels) plane[i] = data[at];
  }
}

/** Writes at `area`, which is the tile itself unless the image is a smaller one. Missing alpha is opaque. */
export function writeTile(tile: Tile, value: Value, image: FloatImage, area: Rectangle = tile): void {
  const { data, channels } = image;
  const planes = hasAlpha(image) ? [...value.planes, value.alpha ?? filled(tile, 1)] : value.planes;
  const [first, second, third, fourth] = planes;
  for (let y = 0, i = 0; y < area.height; y++) {
    let at = ((area.y + y) * image.width + area.x) * channels;
    for (const end = i + area.width; i < end; i++, at += channels) {
      data[at] = first[i];
      if (channels > 1) data[at + 1] = second[i];
      if (channels > 2) data[at + 2] = third[i];
      if (channels > 3) data[at + 3] = fourth[i];
    }
  }
}
