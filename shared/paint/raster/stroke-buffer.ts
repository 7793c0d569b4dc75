import { allocateShared } from '../../jobs/shared-memory';
import type { BlockPainter, PaintImages } from './block-painter';
import { BLOCK_TEXELS } from './blocks';

/**
 * For each block under the latest stroke, its coverage and the paint from before it. With them the stroke can
 * grow by a few dabs, and come out as if it had been painted in one go.
 */
export interface StrokeBuffer {
  /** For each block, 1 plus its place in `saved`, or 0. */
  places: Int32Array;
  /** How many blocks asked for a place. Past `capacity`, the mark cannot grow. */
  count: Int32Array;
  capacity: number;
  saved: Float32Array;
}

/** All of a texture of 2048. Pages that are never written take no memory. */
const MAX_BLOCKS = 2 ** 14;

export function createStrokeBuffer(blocks: number, images: PaintImages): StrokeBuffer {
  const planes = images.reduce((sum, [, { channels }]) => sum + channels, 1);
  const capacity = Math.min(blocks, MAX_BLOCKS);
  return {
    places: allocateShared(Int32Array, blocks),
    count: allocateShared(Int32Array, 1),
    capacity,
    saved: allocateShared(Float32Array, capacity * planes * BLOCK_TEXELS),
  };
}

export function clearStrokeBuffer({ places, count }: StrokeBuffer): void {
  places.fill(0);
  count[0] = 0;
}

function startOf(buffer: StrokeBuffer, block: number, { paint }: BlockPainter): number {
  return (buffer.places[block] - 1) * (BLOCK_TEXELS + paint.length);
}

/** False if the block is not in the buffer. */
export function restoreBlock(buffer: StrokeBuffer, block: number, painter: BlockPainter): boolean {
  if (buffer.places[block] === 0) return false;
  const start = startOf(buffer, block, painter);
  painter.cover.set(buffer.saved.subarray(start, start + BLOCK_TEXELS));
  painter.paint.set(buffer.saved.subarray(start + BLOCK_TEXELS, start + BLOCK_TEXELS + painter.paint.length));
  return true;
}

export function saveBlock(buffer: StrokeBuffer, block: number, painter: BlockPainter): void {
  if (buffer.places[block] === 0) {
    const place = Atomics.add(buffer.count, 0, 1);
    if (place >= buffer.capacity) return;
    buffer.places[block] = place + 1;
    buffer.saved.set(painter.paint, startOf(buffer, block, painter) + BLOCK_TEXELS);
  }
  buffer.saved.set(painter.cover, startOf(buffer, block, painter));
}
