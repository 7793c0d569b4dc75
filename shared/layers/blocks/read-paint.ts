import { readChannel, type SparseImage } from '../../paint/raster/sparse-image';
import { newPlane, type Block, type Value } from './block';

/** What strokes left in one target. */
export function readPaint(block: Block, _: Value[], image: SparseImage): Value {
  const planes = Array.from({ length: image.channels }, newPlane);
  planes.forEach((plane, channel) => readChannel(image, block, channel, plane));
  return { planes: planes.slice(0, -1), alpha: planes.at(-1) };
}
