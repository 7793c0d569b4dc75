// Between a tile's planes and interleaved images.
import type { ColorEncoding } from '../../image/color';
import { bitsOf, hasAlpha, type FloatImage, type Image, type Rectangle } from '../../image/image';
import { decodingTable } from '../../image/rows';
import { filled } from './arithmetic';
import { newPlane, type Plane, type Tile, type Value } from './tile';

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
  if (bits === 8 && image.channels === 4 && image.data.byteOffset % 4 === 0) {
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

function readPacked(area: Rectangle, image: Image, table: Float32Array, planes: Plane[]): void {
  const texels = new Int32Array(image.data.buffer, image.data.byteOffset, image.width * image.height);
  const linear = decodingTable(8, 'linear');
  const [red, green, blue, alpha] = [planes[0], planes[1], planes[2], planes[3]];
  for (let y = 0, i = 0; y < area.height; y++) {
    for (let at = (area.y + y) * image.width + area.x, end = i + area.width; i < end; i++, at++) {
      const texel = texels[at];
      red[i] = table[texel & 255];
      green[i] = table[(texel >> 8) & 255];
      blue[i] = table[(texel >> 16) & 255];
      alpha[i] = linear[texel >>> 24];
    }
  }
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
