import type { Rectangle, Size } from '../../image/image';

/** Paint is worked out in square blocks of this side, small enough that a dab wastes little on their corners. */
export const BLOCK_SIDE = 16;
export const BLOCK_TEXELS = BLOCK_SIDE * BLOCK_SIDE;

export function blockGrid({ width, height }: Size): { columns: number; rows: number } {
  return { columns: Math.ceil(width / BLOCK_SIDE), rows: Math.ceil(height / BLOCK_SIDE) };
}

export function blockRectangle(size: Size, block: number): Rectangle {
  const { columns } = blockGrid(size);
  const x = (block % columns) * BLOCK_SIDE;
  const y = Math.floor(block / columns) * BLOCK_SIDE;
  return { x, y, width: Math.min(BLOCK_SIDE, size.width - x), height: Math.min(BLOCK_SIDE, size.height - y) };
}

/** A box is its least x, y and z, and then its greatest. */
export const BOX_FLOATS = 6;

export function emptyBox(): number[] {
  return [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
}

export function growBox(box: number[], x: number, y: number, z: number, margin: number): void {
  if (x - margin < box[0]) box[0] = x - margin;
  if (y - margin < box[1]) box[1] = y - margin;
  if (z - margin < box[2]) box[2] = z - margin;
  if (x + margin > box[3]) box[3] = x + margin;
  if (y + margin > box[4]) box[4] = y + margin;
  if (z + margin > box[5]) box[5] = z + margin;
}

export function boxesMeet(a: Float32Array, atA: number, b: Float32Array, atB: number): boolean {
  return (
    a[atA] <= b[atB + 3] &&
    a[atA + 3] >= b[atB] &&
    a[atA + 1] <= b[atB + 4] &&
    a[atA + 4] >= b[atB + 1] &&
    a[atA + 2] <= b[atB + 5] &&
    a[atA + 5] >= b[atB + 2]
  );
}

/** A ball is its center and its radius, as a dab begins. */
export function ballMeetsBox(balls: Float32Array, ball: number, boxes: Float32Array, box: number): boolean {
  let room = balls[ball + 3] * balls[ball + 3];
  for (let axis = 0; axis < 3 && room >= 0; axis++) {
    const center = balls[ball + axis];
    const below = boxes[box + axis] - center;
    const above = center - boxes[box + 3 + axis];
    if (below > 0) room -= below * below;
    else if (above > 0) room -= above * above;
  }
  return room >= 0;
}
