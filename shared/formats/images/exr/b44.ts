// B44 and B44A: each 4 x 4 half floats in 14 bytes, or in 3 if they are all equal. Other types are stored as they are.
import { halfFromFloat, halfTable } from '../../../image/half';
import { ByteReader } from '../byte-reader';
import { HALF } from './exr-header';
import type { Chunk, ExrPlane } from './planes';

/** Shifts from this value up mark a flat block. */
const FLAT = 13;

export function decodeB44(bytes: Uint8Array, { planes }: Chunk): void {
  const reader = new ByteReader(bytes, false);
  for (const plane of planes) {
    if (plane.type === HALF) decodeHalves(reader, plane);
    else plane.bytes.set(reader.take(plane.bytes.length));
  }
}

function decodeHalves(reader: ByteReader, { width, height, isLinear, bytes }: ExrPlane): void {
  const out = new Uint16Array(bytes.buffer);
  const block = new Uint16Array(16);
  for (let top = 0; top < height; top += 4) {
    for (let left = 0; left < width; left += 4) {
      readBlock(reader, block);
      for (let texel = 0; texel < 16; texel++) {
        const x = left + (texel & 3);
        const y = top + (texel >> 2);
        // Half floats are stored as integers that sort in the same order.
        const half = block[texel] ^ (block[texel] >> 15 ? 0x8000 : 0xffff);
        if (x < width && y < height) out[y * width + x] = isLinear ? logarithmOf(half) : half;
      }
    }
  }
}

/** Six-bit differences: down the first column, and then along the rows, column by column. */
function readBlock(reader: ByteReader, block: Uint16Array): void {
  block.fill(reader.uint16());
  let bits = reader.uint8();
  const shift = bits >> 2;
  for (let index = 1, count = 2; index < 16 && shift < FLAT; index++) {
    for (; count < 6; count += 8) bits = (bits << 8) | reader.uint8();
    count -= 6;
    const texel = 4 * (index & 3) + (index >> 2);
    block[texel] = block[texel - (index < 4 ? 4 : 1)] + ((((bits >> count) & 63) - 32) << shift);
  }
}

function logarithmOf(half: number): number {
  const value = halfTable()[half];
  return value >= 0 && value < Infinity ? halfFromFloat(8 * Math.log(value)) : 0;
}
