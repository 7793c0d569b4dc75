import type { FloatImage } from '../../image/image';
import type { SlopeOptions } from '../../normal-math/slopes';
import type { Plane } from '../generators/plane';
import { newPlane, runKernel, type Block, type Value } from './block';
import { readBlock } from './stored';

type Bump = Pick<SlopeOptions, 'height' | 'wraps'> & { image: FloatImage };

/** The signed Y+ normals of a whole bump map of one channel, by central differences. */
export function bumpNormals(block: Block, _: Value[], bump: Bump): Value {
  // Shared memory is slow to copy from, so it is read once.
  const [own] = readBlock(block, { image: bump.image, encoding: 'linear' }).planes;
  const shifted = (right: number, down: number): Plane => shiftedBy(block, bump, own, right, down);
  const [x, y, z] = [shifted(-1, 0), shifted(0, 1), shifted(1, 0)];
  runKernel(block, 'bumpNormals', x, y, z, shifted(0, -1), (bump.height * bump.image.width) / 2);
  return { planes: [x, y, z] };
}

/** The heights one step to the right or down, or back. Only those along one side of the block are not its `own`. */
function shiftedBy(block: Block, bump: Bump, own: Plane, right: number, down: number): Plane {
  const { width, height, count } = block;
  const plane = newPlane();
  const offset = right + down * width;
  plane.set(own.subarray(Math.max(offset, 0), count + Math.min(offset, 0)), Math.max(-offset, 0));
  const [column, row] = [right > 0 ? width - 1 : 0, down > 0 ? height - 1 : 0];
  for (let along = 0; along < (right ? height : width); along++) {
    const x = right ? column : along;
    const y = right ? along : row;
    plane[y * width + x] = neighborOf(bump, block.x + x, block.y + y, right, down);
  }
  return plane;
}

/** Where the image does not wrap, its last slope goes on, which makes the difference one-sided. */
function neighborOf({ image, wraps }: Bump, x: number, y: number, right: number, down: number): number {
  const { width, height, data } = image;
  if (x + right >= 0 && x + right < width && y + down >= 0 && y + down < height)
    return data[(y + down) * width + x + right];
  const steps = wraps ? 1 : -1;
  const other = data[((y + steps * down + height) % height) * width + ((x + steps * right + width) % width)];
  return wraps ? other : 2 * data[y * width + x] - other;
}
