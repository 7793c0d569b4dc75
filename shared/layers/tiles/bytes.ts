// Writes tiles straight to 8 bits, which spares an export the whole image in float.
import type { ColorEncoding } from '../../image/color';
import type { Image } from '../../image/image';
import { byteFromLinear } from '../../image/rows';
import { planesFor } from './stored';
import { newPlane, runKernel, type Plane, type Tile, type Value } from './tile';

export interface ByteTarget {
  image: Image<Uint8Array>;
  /** Of the color. */
  encoding: ColorEncoding;
  /** For each tile and each channel, the lowest value and the highest, before they are clamped. */
  ranges: Float32Array;
}

/** The kernel takes 1 as 2^30, and looks up the top 12 bits. No span of the rest holds two steps of sRGB. */
const ONE = 2 ** 30;
const SPAN = 2 ** 18;

const tables: Partial<Record<ColorEncoding, Int32Array>> = {};

/** For each span, what to add to a value so that it carries into the next byte just where `writeRow` rounds up. */
function tableOf(encoding: ColorEncoding): Int32Array {
  return (tables[encoding] ??= new Int32Array(ONE / SPAN + 1).map((_, span) => {
    const byte = byteFromLinear((span * SPAN) / ONE, encoding);
    let last = span * SPAN;
    for (let stride = SPAN / 2; stride >= 1; stride /= 2) {
      if (byteFromLinear((last + stride) / ONE, encoding) === byte) last += stride;
    }
    return (byte + 1) * SPAN - (last + 1);
  }));
}

function rangeOf(tile: Tile, plane: Plane): [number, number] {
  const found = newPlane();
  // What lies past the tile in the last vector is no part of the value.
  plane.fill(plane[0], tile.count, tile.count + 3);
  runKernel(tile, 'extremes', found, plane);
  return [Math.min(...found.subarray(0, 4)), Math.max(...found.subarray(4, 8))];
}

export function writeBytes(tile: Tile, value: Value, { image, encoding, ranges }: ByteTarget): void {
  const { data, channels } = image;
  const [{ buffer, byteOffset }, table] = [newPlane(), newPlane()];
  for (const [channel, plane] of planesFor(image, tile, value).entries()) {
    new Int32Array(buffer, table.byteOffset).set(
      tableOf(channel < value.planes.length ? encoding : 'linear'),
    );
    runKernel(tile, 'quantize', byteOffset + channel, channels, plane, table);
    ranges.set(rangeOf(tile, plane), 2 * (tile.index * channels + channel));
  }
  const length = tile.width * channels;
  for (let y = 0; y < tile.height; y++) {
    const row = new Uint8Array(buffer, byteOffset + y * length, length);
    data.set(row, ((tile.y + y) * image.width + tile.x) * channels);
  }
}
