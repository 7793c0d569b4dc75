import type { Context } from '../jobs/context';
import type { CloneSource } from './clone';
import { marksOf, type LoadedPass } from './marks';
import type { PaintTarget } from './paint';
import { batchOf, forEachStretch, marksNear } from './raster/batch';
import type { PaintImages } from './raster/block-painter';
import { createPaintImages, paintChange } from './raster/paint-change';
import type { PaintSurface } from './raster/paint-surface';
import { trimmed } from './raster/sparse-image';

/** All that the pixels of a layer's strokes depend on. */
export interface LoadedPainting {
  surface: PaintSurface;
  targets: readonly PaintTarget[];
  passes: readonly LoadedPass[];
  /** What clone strokes read. */
  source?: CloneSource;
}

/** Paints all strokes once. Memory is reserved only for the blocks near them. */
export async function replay(
  context: Context,
  { surface, targets, passes, source }: LoadedPainting,
): Promise<PaintImages> {
  const { map } = surface;
  const added = batchOf(await marksOf(context, surface, passes, 0));
  let capacity = 0;
  forEachStretch(map, 0, 1, (first, end) => {
    if (marksNear(map, first, end, added).length > 0) capacity += end - first;
  });
  const images = createPaintImages(map, targets, capacity);
  if (capacity > 0) await paintChange(context, { map, images, source, added });
  return images.map(([target, image]) => [target, trimmed(image)]);
}
