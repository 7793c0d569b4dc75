import { allocateShared } from '../../jobs/shared-memory';
import type { PaintImages } from './block-painter';
import { BLOCK_TEXELS } from './blocks';

/**
 * For each block under the latest stroke, the planes that its dabs are gathered in and the paint from before it. With
 * them the stroke can grow by a few dabs, and come out as if it had been painted in one go.
 */
export interface StrokeBuffer {
  /** Differs from stroke to stroke, on all canvases. */
  stroke: number;
  /** For each block, 1 plus its place in `saved`, or 0. */
  places: Int32Array;
  /** How many blocks asked for a place, and 1 if one found none, so that the stroke cannot grow. */
  counts: Int32Array;
  saved: Float32Array;
}

/** All of a texture of 2048. Pages that are never written take no memory. */
const MAX_BLOCKS = 2 ** 14;

let strokes = 0;

export function createStrokeBuffer(blocks: number, images: PaintImages): StrokeBuffer {
  const planes = images.reduce((sum, [, { channels }]) => sum + channels, 1);
  return {
    stroke: 0,
    places: allocateShared(Int32Array, blocks),
    counts: allocateShared(Int32Array, 2),
    // A stroke with values of its own takes about twice the room.
    saved: allocateShared(Float32Array, Math.min(2 * blocks, MAX_BLOCKS) * planes * BLOCK_TEXELS),
  };
}

export function clearStrokeBuffer(buffer: StrokeBuffer): void {
  buffer.stroke = ++strokes;
  buffer.places.fill(0);
  buffer.counts.fill(0);
}

export function hasOverflowed({ counts }: StrokeBuffer): boolean {
  return counts[1] > 0;
}

/** False if the block is not in the buffer. */
export function restoreBlock(
  { places, saved }: StrokeBuffer,
  block: number,
  stroke: Float32Array,
  paint: Float32Array,
): boolean {
  if (places[block] === 0) return false;
  const start = (places[block] - 1) * (stroke.length + paint.length);
  stroke.set(saved.subarray(start, start + stroke.length));
  paint.set(saved.subarray(start + stroke.length, start + stroke.length + paint.length));
  return true;
}

export function saveBlock(
  { places, counts, saved }: StrokeBuffer,
  block: number,
  stroke: Float32Array,
  paint: Float32Array,
): void {
  const floats = stroke.length + paint.length;
  if (places[block] === 0) {
    const place = Atomics.add(counts, 0, 1);
    if ((place + 1) * floats > saved.length) return void Atomics.store(counts, 1, 1);
    places[block] = place + 1;
    saved.set(paint, place * floats + stroke.length);
  }
  saved.set(stroke, (places[block] - 1) * floats);
}
