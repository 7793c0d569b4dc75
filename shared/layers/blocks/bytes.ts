// Writes blocks straight to 8 bits, which spares an export the whole image in float.
import type { Image } from '../../image/image';
import { byteTable } from '../../image/rows';
import type { ColorEncoding } from '../../math/color';
import type { Plane } from '../generators/plane';
import { newPlane, runKernel, type Block, type Value } from './block';
import { planesFor } from './stored';

export interface ByteTarget {
  image: Image<Uint8Array>;
  /** Applies to color only. Alpha is linear. */
  encoding: ColorEncoding;
  /** For each block and each channel, the lowest value and the highest, before they are clamped. */
  ranges: Float32Array;
}

function rangeOf(block: Block, plane: Plane): [number, number] {
  const found = newPlane();
  // What lies past the block in the last vector is no part of the value.
  plane.fill(plane[0], block.count, block.count + 3);
  runKernel(block, 'extremes', found, plane);
  return [Math.min(...found.subarray(0, 4)), Math.max(...found.subarray(4, 8))];
}

export function writeBytes(block: Block, value: Value, { image, encoding, ranges }: ByteTarget): void {
  const { data, channels } = image;
  const [{ buffer, byteOffset }, table] = [newPlane(), newPlane()];
  for (const [channel, plane] of planesFor(image, block, value).entries()) {
    new Int32Array(buffer, table.byteOffset).set(
      byteTable(channel < value.planes.length ? encoding : 'linear'),
    );
    runKernel(block, 'quantize', byteOffset + channel, channels, plane, table);
    ranges.set(rangeOf(block, plane), 2 * (block.index * channels + channel));
  }
  const length = block.width * channels;
  for (let y = 0; y < block.height; y++) {
    const row = new Uint8Array(buffer, byteOffset + y * length, length);
    data.set(row, ((block.y + y) * image.width + block.x) * channels);
  }
}
