// Paint is kept only where there is some: most layers cover a small part of the texture, and fills are mostly flat.
import type { Rectangle, Size } from '../../image/image';
import { allocateShared, canShareMemory } from '../../jobs/shared-memory';
import { BLOCK_SIDE, BLOCK_TEXELS, blockGrid } from './blocks';

/** Floats with straight alpha, in blocks. A block is either flat, or has a slot with a plane for each channel. */
export interface SparseImage extends Size {
  channels: number;
  /** For each block, 1 plus its slot in `data`, or 0 if it is flat. */
  slots: Int32Array;
  /** For each flat block, its one texel. */
  flats: Float32Array;
  /** Slots are taken from the start, and pages that are never written take no memory. */
  data: Float32Array;
  /** How many slots are taken. */
  used: Int32Array;
}

/** All of it is transparent black. At most `capacity` blocks may become other than flat. */
export function createSparseImage({ width, height }: Size, channels: number, capacity: number): SparseImage {
  const { columns, rows } = blockGrid({ width, height });
  const bytes = 4 * capacity * channels * BLOCK_TEXELS;
  return {
    width,
    height,
    channels,
    slots: allocateShared(Int32Array, columns * rows),
    flats: allocateShared(Float32Array, columns * rows * channels),
    // `allocateShared` would count all of it as used, and set off a garbage collection for each image.
    data: new Float32Array(canShareMemory ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes)),
    used: allocateShared(Int32Array, 1),
  };
}

/** The same samples without the free slots, so that a cache counts only what is in use. It cannot be painted on. */
export function trimmed(image: SparseImage): SparseImage {
  return { ...image, data: image.data.subarray(0, image.used[0] * image.channels * BLOCK_TEXELS) };
}

export function loadBlock(
  { channels, slots, flats, data }: SparseImage,
  block: number,
  planes: Float32Array,
): void {
  const end = slots[block] * planes.length;
  if (end > 0) return planes.set(data.subarray(end - planes.length, end));
  for (let channel = 0; channel < channels; channel++)
    planes.fill(flats[block * channels + channel], channel * BLOCK_TEXELS, (channel + 1) * BLOCK_TEXELS);
}

/** `isFlat` says that each plane holds one value. Threads may store different blocks at once. */
export function storeBlock(image: SparseImage, block: number, planes: Float32Array, isFlat: boolean): void {
  const { channels, slots, flats, data, used } = image;
  if (isFlat && slots[block] === 0) {
    for (let channel = 0; channel < channels; channel++)
      flats[block * channels + channel] = planes[channel * BLOCK_TEXELS];
    return;
  }
  slots[block] ||= Atomics.add(used, 0, 1) + 1;
  data.set(planes, (slots[block] - 1) * planes.length);
}

/** Writes one channel of a rectangle to `plane`, row by row. */
export function readChannel(image: SparseImage, area: Rectangle, channel: number, plane: Float32Array): void {
  const { channels, slots, flats, data } = image;
  const { columns } = blockGrid(image);
  const [right, bottom] = [area.x + area.width, area.y + area.height];
  plane.fill(0, 0, area.width * area.height);
  for (let top = area.y, nextTop; top < bottom; top = nextTop) {
    const row = Math.floor(top / BLOCK_SIDE);
    nextTop = Math.min((row + 1) * BLOCK_SIDE, bottom);
    for (let left = area.x, nextLeft; left < right; left = nextLeft) {
      const column = Math.floor(left / BLOCK_SIDE);
      nextLeft = Math.min((column + 1) * BLOCK_SIDE, right);
      const slot = slots[row * columns + column] - 1;
      const flat = flats[(row * columns + column) * channels + channel];
      if (slot < 0 && flat === 0) continue;
      const first = (slot * channels + channel) * BLOCK_TEXELS + (left % BLOCK_SIDE);
      for (let y = top; y < nextTop; y++) {
        let to = (y - area.y) * area.width + left - area.x;
        const end = to + nextLeft - left;
        if (slot < 0) while (to < end) plane[to++] = flat;
        else for (let from = first + (y % BLOCK_SIDE) * BLOCK_SIDE; to < end;) plane[to++] = data[from++];
      }
    }
  }
}
