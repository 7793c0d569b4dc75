// A stroke that wraps lies on the texture itself, and not on the mesh. Its path holds (u - 0.5, v - 0.5, 0), which
// may run on past the edges. It is painted on the flat texture, whose longer side is 1 and whose center is the origin.
import type { Size } from '../image/image';
import type { Vector3 } from '../mesh/mesh';
import type { PathPoint } from './path';

/** In texels: how far the kernel widens a dab, at most. */
export const DAB_MARGIN = 1.25;
/** Repeats are told apart up to half this many each way. */
const REPEATS = 512;

export function pointOnTexture([u, v]: readonly number[]): Pick<PathPoint, 'position' | 'normal' | 'facing'> {
  return { position: [u - 0.5, v - 0.5, 0], normal: [0, 0, 1], facing: [0, 0, 1] };
}

/** From a position in a path to the flat texture. */
export function flatten([x, y]: Readonly<Vector3>, { width, height }: Size): Vector3 {
  const longer = Math.max(width, height);
  return [(x * width) / longer, (y * height) / longer, 0];
}

/** Visits each repeat of a dab that reaches the texture, with the repeat's number and the dab's center in it. */
export function forEachRepeat(
  [x, y]: Readonly<Vector3>,
  radius: number,
  size: Size,
  visit: (repeat: number, x: number, y: number) => void,
): void {
  const [width, height] = flatten([1, 1, 0], size);
  const reach = radius + DAB_MARGIN / Math.max(size.width, size.height);
  for (let up = Math.ceil((-y - reach) / height - 0.5); up <= (reach - y) / height + 0.5; up++) {
    for (let right = Math.ceil((-x - reach) / width - 0.5); right <= (reach - x) / width + 0.5; right++)
      visit((right & (REPEATS - 1)) + REPEATS * (up & (REPEATS - 1)), x + right * width, y + up * height);
  }
}

/** How far a repeat is moved. Number 0 is not. */
export function repeatOffset(repeat: number, size: Size): Vector3 {
  const signed = (steps: number): number => (steps < REPEATS / 2 ? steps : steps - REPEATS);
  return flatten([signed(repeat % REPEATS), signed(Math.floor(repeat / REPEATS)), 0], size);
}
