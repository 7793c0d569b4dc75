import type { FloatImage } from '../../image/image';
import type { SlopeOptions } from '../../normal-math/slopes';
import type { Plane } from '../generators/plane';
import { newPlane, runKernel, type Block, type Value } from './block';

type Bump = Pick<SlopeOptions, 'height' | 'wraps'> & { image: FloatImage };

/** The signed Y+ normals of a whole bump map of one channel, by central differences. */
export function bumpNormals(block: Block, _: Value[], bump: Bump): Value {
  const [x, y, z] = [shifted(block, bump, -1, 0), shifted(block, bump, 0, 1), shifted(block, bump, 1, 0)];
  runKernel(block, 'bumpNormals', x, y, z, shifted(block, bump, 0, -1), (bump.height * bump.image.width) / 2);
  return { planes: [x, y, z] };
}

/** The heights one step to the right or down, or back. */
function shifted(block: Block, bump: Bump, right: number, down: number): Plane {
  const { width, height, data } = bump.image;
  const plane = newPlane();
  const first = Math.max(block.x + right, 0) - right;
  const end = Math.min(block.x + block.width + right, width) - right;
  for (let y = block.y, row = -block.x; y < block.y + block.height; y++, row += block.width) {
    if (y + down < 0 || y + down >= height) {
      for (let x = first; x < end; x++) plane[row + x] = pastEdge(bump, x, y, right, down);
      continue;
    }
    const source = (y + down) * width + right;
    plane.set(data.subarray(source + first, source + end), row + first);
    if (first > block.x) plane[row] = pastEdge(bump, 0, y, right, down);
    if (end < block.x + block.width) plane[row + end] = pastEdge(bump, end, y, right, down);
  }
  return plane;
}

/** Where the image does not wrap, its last slope goes on, which makes the difference one-sided. */
function pastEdge({ image, wraps }: Bump, x: number, y: number, right: number, down: number): number {
  const { width, height, data } = image;
  const at = (steps: number): number =>
    data[((y + steps * down + height) % height) * width + ((x + steps * right + width) % width)];
  return wraps ? at(1) : 2 * at(0) - at(-1);
}
