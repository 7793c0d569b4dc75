// Writes tiles straight to 8 bits, which spares an export the whole image in float.
import type { ColorEncoding } from '../../image/color';
import type { Image } from '../../image/image';
import { byteTable } from '../../image/rows';
import { planesFor } from './stored';
import { newPlane, runKernel, type Plane, type Tile, type Value } from './tile';

export interface ByteTarget {
  image: Image<Uint8Array>;
  /** Of the color. */
  encoding: ColorEncoding;
  /** For each tile and each channel, the lowest value and the highest, before they are clamped. */
  ranges: Float32Array;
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
      byteTable(channel < value.planes.length ? encoding : 'linear'),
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
