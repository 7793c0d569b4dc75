// Writes blocks straight to a map's own depth, which spares an export the whole image in float.
import { bitsOf, type FloatImage, type Image } from '../../image/image';
import { byteTable, writeRow } from '../../image/rows';
import { allocateShared } from '../../jobs/shared-memory';
import type { ColorEncoding } from '../../math/color';
import type { Plane } from '../generators/plane';
import { newPlane, runKernel, type Block, type Value } from './block';
import { planesFor, writeBlock } from './stored';

export interface ByteTarget {
  /** Gray, RGB or RGBA. */
  image: Image;
  /** Applies to color only, and not to floats. Alpha is linear. */
  encoding: ColorEncoding;
  /** From `createRanges`. All threads widen them. */
  ranges: Int32Array;
  /** One byte a texel, which is 0 for those that do not count toward the ranges. */
  counted?: Uint8Array;
  /** The image holds only the rows from this one on, which go on at the texture's start after its end. */
  firstRow?: number;
}

export interface Range {
  min: number;
  max: number;
}

const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);
let interleaved = new Float32Array(0);

/** The first plane of each of one, three or four values. The fourth becomes alpha. */
export function join(_: Block, values: Value[]): Value {
  const planes = values.map((value) => value.planes[0]);
  return { planes: planes.slice(0, 3), alpha: planes[3] };
}

/** The lowest and the highest value of each channel, before they are clamped, as the bits of floats. */
export function createRanges(channels: number): Int32Array {
  const ranges = allocateShared(Int32Array, 2 * channels);
  new Float32Array(ranges.buffer).forEach((_, at, bounds) => (bounds[at] = at % 2 ? -Infinity : Infinity));
  return ranges;
}

export function rangesOf({ ranges }: Pick<ByteTarget, 'ranges'>): Range[] {
  const bounds = new Float32Array(ranges.buffer);
  return Array.from({ length: bounds.length / 2 }, (_, at) => ({
    min: bounds[2 * at],
    max: bounds[2 * at + 1],
  }));
}

/** `direction` is -1 for a lowest value, and 1 for a highest. */
function widen(ranges: Int32Array, at: number, value: number, direction: number): void {
  for (;;) {
    const seen = (floatBits[0] = Atomics.load(ranges, at));
    if (!(direction * value > direction * float[0])) return;
    float[0] = value;
    if (Atomics.compareExchange(ranges, at, seen, floatBits[0]) === seen) return;
  }
}

function measure(block: Block, planes: Plane[], { ranges, counted }: ByteTarget): void {
  const [found, { buffer, byteOffset }] = [newPlane(), newPlane()];
  const mask = new Uint8Array(buffer, byteOffset, block.count + 3).fill(0, block.count);
  if (!counted) mask.fill(1, 0, block.count);
  for (let y = 0; counted && y < block.height; y++) {
    const start = (block.y + y) * block.size.width + block.x;
    mask.set(counted.subarray(start, start + block.width), y * block.width);
  }
  for (const [channel, plane] of planes.entries()) {
    runKernel(block, 'extremes', found, plane, byteOffset);
    widen(ranges, 2 * channel, Math.min(found[0], found[1], found[2], found[3]), -1);
    widen(ranges, 2 * channel + 1, Math.max(found[4], found[5], found[6], found[7]), 1);
  }
}

function write8Bits(block: Block, planes: Plane[], { image, encoding }: ByteTarget, top: number): void {
  const { data, channels } = image;
  const [texels, table] = [newPlane(), newPlane()];
  const { buffer, byteOffset } = texels;
  if (encoding === 'srgb') new Int32Array(buffer, table.byteOffset).set(byteTable(encoding));
  for (const [channel, plane] of planes.entries()) {
    if (encoding === 'srgb' && channel < 3)
      runKernel(block, 'quantizeByTable', texels, channel, plane, table);
    else runKernel(block, 'quantizeLinear', texels, channel, plane);
  }
  if (channels < 4) runKernel(block, 'closeUp', texels, channels);
  const length = block.width * channels;
  for (let y = 0; y < block.height; y++) {
    const row = new Uint8Array(buffer, byteOffset + y * length, length);
    data.set(row, ((top + y) * image.width + block.x) * channels);
  }
}

function write16Bits(block: Block, value: Value, { image, encoding }: ByteTarget, top: number): void {
  const { width, height } = block;
  const { channels } = image;
  if (interleaved.length < block.count * channels) interleaved = new Float32Array(block.count * channels);
  writeBlock(block, value, { width, height, channels, data: interleaved }, { x: 0, y: 0, width, height });
  for (let y = 0; y < height; y++) {
    const data = image.data.subarray(((top + y) * image.width + block.x) * channels);
    writeRow({ width, height: 1, channels, data }, 0, interleaved.subarray(y * width * channels), {
      encoding,
    });
  }
}

export function writeBytes(block: Block, value: Value, target: ByteTarget): void {
  const planes = planesFor(target.image, block, value);
  const bits = bitsOf(target.image);
  measure(block, planes, target);
  const top = (block.y - (target.firstRow ?? 0) + block.size.height) % block.size.height;
  if (bits === 8) write8Bits(block, planes, target, top);
  else if (bits === 16) write16Bits(block, value, target, top);
  else writeBlock(block, value, target.image as FloatImage, { ...block, y: top });
}
