import { runTasks, type Context } from '../jobs/context';
import { toShared } from '../jobs/shared-memory';
import { bandsOfRows } from './bands';
import type { Image, Size } from './image';
import { padBandTask, type Padding } from './pad-band.task';

/**
 * Extends UV islands in place: each texel whose `coverage` is 0, and that lies within `distance` texels of a
 * covered one, takes the value of the nearest. `Infinity` fills the whole image.
 * The images have one size and lie in shared memory, as `createImage` makes them.
 */
export async function padImages(
  context: Context,
  images: readonly Image[],
  coverage: Uint8Array,
  distance: number,
): Promise<void> {
  if (images.length === 0 || distance <= 0) return;
  const { width, height } = images[0];
  await padInBands(context, { size: { width, height }, images, coverage, distance });
}

/** Writes the complement of the nearest covered texel's index to each of `marks` that is not covered. */
export function markNearest(
  context: Context,
  size: Size,
  marks: Int32Array,
  coverage: Uint8Array,
): Promise<void> {
  return padInBands(context, { size, images: [], marks, coverage, distance: Infinity });
}

async function padInBands(context: Context, padding: Padding): Promise<void> {
  const {
    size: { height },
    distance,
  } = padding;
  // A band looks `distance` rows past its ends, so thinner ones would repeat each other's work.
  const rows = Math.ceil(Math.min(Math.max(4 * distance, 256), height / context.pool.threads));
  const shared = { ...padding, coverage: toShared(padding.coverage) };
  const bands = bandsOfRows(height, rows).map((band) => ({ ...shared, ...band }));
  await runTasks(context, padBandTask, bands);
}
