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

/** A sigmoid from 0 to 1, with value 0.5 and slope 0.5 at zero. */
export function squeeze(value: number): number {
  return 0.5 + (0.5 * value) / Math.sqrt(1 + value * value);
}
