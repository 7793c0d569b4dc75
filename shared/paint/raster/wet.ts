import { allocateShared } from '../../jobs/shared-memory';
import type { BlockPainter, PaintImages } from './block-painter';
import { BLOCK_TEXELS } from './blocks';

/**
 * For each block under the latest mark, what the mark covers and the paint from before it. With them the mark can
 * grow by a few dabs, and come out as if it had been painted in one go.
 */
export interface Wet {
  /** For each block, 1 plus its place in `saved`, or 0. */
  places: Int32Array;
  /** How many blocks asked for a place. Past `capacity`, the mark cannot grow. */
  count: Int32Array;
  capacity: number;
  saved: Float32Array;
}

/** All of a texture of 2048. Pages that are never written take no memory. */
const MOST_BLOCKS = 2 ** 14;

export function createWet(blocks: number, images: PaintImages): Wet {
  const planes = images.reduce((sum, [, { channels }]) => sum + channels, 1);
  const capacity = Math.min(blocks, MOST_BLOCKS);
  return {
    places: allocateShared(Int32Array, blocks),
    count: allocateShared(Int32Array, 1),
    capacity,
    saved: allocateShared(Float32Array, capacity * planes * BLOCK_TEXELS),
  };
}

export function dry({ places, count }: Wet): void {
  places.fill(0);
  count[0] = 0;
}

function startOf(wet: Wet, block: number, { paint }: BlockPainter): number {
  return (wet.places[block] - 1) * (BLOCK_TEXELS + paint.length);
}

/** False if the block is not wet. */
export function restoreBlock(wet: Wet, block: number, painter: BlockPainter): boolean {
  if (wet.places[block] === 0) return false;
  const start = startOf(wet, block, painter);
  painter.cover.set(wet.saved.subarray(start, start + BLOCK_TEXELS));
  painter.paint.set(wet.saved.subarray(start + BLOCK_TEXELS, start + BLOCK_TEXELS + painter.paint.length));
  return true;
}

export function saveBlock(wet: Wet, block: number, painter: BlockPainter): void {
  if (wet.places[block] === 0) {
    const place = Atomics.add(wet.count, 0, 1);
    if (place >= wet.capacity) return;
    wet.places[block] = place + 1;
    wet.saved.set(painter.paint, startOf(wet, block, painter) + BLOCK_TEXELS);
  }
  wet.saved.set(painter.cover, startOf(wet, block, painter));
}
