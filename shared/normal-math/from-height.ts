import type { FloatImage } from '../image/image';
import { imageLike } from '../image-processing/planes';
import { forEachSlopeRow, type SlopeOptions } from './slopes';

/** The signed unit normals (-Fu, -Fv, 1) of a height field, with Y+ (Blinn 1978). Alpha is kept. */
export function normalsFromHeight(heights: FloatImage, options: SlopeOptions): FloatImage {
  const normals = imageLike(heights, 3);
  const { width, channels, data } = normals;
  forEachSlopeRow(heights, options, (y, alongU, alongV) => {
    for (let x = 0, i = y * width * channels; x < width; x++, i += channels) {
      const z = 1 / Math.sqrt(alongU[x] * alongU[x] + alongV[x] * alongV[x] + 1);
      data[i] = -alongU[x] * z;
      data[i + 1] = -alongV[x] * z;
      data[i + 2] = z;
    }
  });
  return normals;
}
