import type { FloatImage } from '../image/image';
import { gaussianBlur } from './gaussian';
import { copyOf, grayPlane } from './planes';

/** How far each texel of the first channel lies above the mean height around it. */
export function prominenceOf(heights: FloatImage, radius: number, wraps: boolean): FloatImage {
  const plane = grayPlane(heights);
  const { data } = gaussianBlur(copyOf(plane), radius, wraps);
  for (let i = 0; i < data.length; i++) plane.data[i] -= data[i];
  return plane;
}

/** Squeezes any number into 0 to 1, around 0.5 and with the slope 0.5 there. */
export function squeeze(value: number): number {
  return 0.5 + (0.5 * value) / Math.sqrt(1 + value * value);
}
