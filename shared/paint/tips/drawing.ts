// What generated tips are drawn with. A tip runs from -1 to 1 each way, with y up.
import { createImage, type FloatImage } from '../../image/image';
import { saturate } from '../../math/scalar';

const SIDE = 384;
/** The width of one pixel. */
const PIXEL = 2 / SIDE;

export type Field = (x: number, y: number) => number;

export function drawField(field: Field): FloatImage {
  const image = createImage({ width: SIDE, height: SIDE }, 1, 32);
  for (let row = 0; row < SIDE; row++) {
    for (let column = 0; column < SIDE; column++)
      image.data[row * SIDE + column] = field((column + 0.5) * PIXEL - 1, 1 - (row + 0.5) * PIXEL);
  }
  return image;
}

/** From the origin. */
export function distance(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** How much of a pixel lies in a shape, from the signed distance to its edge, which is negative inside. */
export function inside(signedDistance: number): number {
  return saturate(0.5 - signedDistance / PIXEL);
}

/** The signed distance to a box with round corners, given half its sides. */
export function roundedBox(
  x: number,
  y: number,
  halfWidth: number,
  halfHeight: number,
  radius: number,
): number {
  const pastX = Math.abs(x) - halfWidth + radius;
  const pastY = Math.abs(y) - halfHeight + radius;
  return distance(Math.max(pastX, 0), Math.max(pastY, 0)) + Math.min(Math.max(pastX, pastY), 0) - radius;
}

/** A point of a line, and half the line's width there. */
export type Knot = [x: number, y: number, radius: number];

/** Adds a line with round ends. One from a knot to itself is a dot. */
export function drawLine({ data }: FloatImage, from: Knot, to: Knot, strength = 1): void {
  const [alongX, alongY] = [to[0] - from[0], to[1] - from[1]];
  const reach = Math.max(from[2], to[2]) + PIXEL;
  const range = (a: number, b: number): number[] => [
    Math.max(Math.floor((Math.min(a, b) - reach + 1) / PIXEL), 0),
    Math.min(Math.ceil((Math.max(a, b) + reach + 1) / PIXEL), SIDE),
  ];
  const [[left, right], [top, bottom]] = [range(from[0], to[0]), range(-from[1], -to[1])];
  for (let row = top; row < bottom; row++) {
    for (let column = left; column < right; column++) {
      const x = (column + 0.5) * PIXEL - 1 - from[0];
      const y = 1 - (row + 0.5) * PIXEL - from[1];
      const t = saturate((x * alongX + y * alongY) / (alongX * alongX + alongY * alongY || 1));
      const radius = from[2] + t * (to[2] - from[2]);
      const covered =
        inside(distance(x - t * alongX, y - t * alongY) - radius) * Math.min((2 * radius) / PIXEL, 1);
      data[row * SIDE + column] = Math.max(data[row * SIDE + column], strength * covered);
    }
  }
}
