import type { Band } from '../image/bands';
import type { FloatImage } from '../image/image';
import { defineTask } from '../jobs/task';
import { reorientNormal } from './blend';
import { forEachSlopeRow, type SlopeOptions } from './slopes';

interface Folding {
  bump: FloatImage;
  normals?: FloatImage;
  target: FloatImage;
  options: SlopeOptions & { band: Band };
}

export const foldBumpTask = defineTask('fold-bump', ({ bump, normals, target, options }: Folding) => {
  const { width, data } = target;
  const detail = Float32Array.of(0, 0, 1);
  forEachSlopeRow(bump, options, (y, alongU, alongV) => {
    for (let x = 0, texel = y * width; x < width; x++, texel++) {
      for (let axis = 0; axis < 3; axis++) {
        data[3 * texel + axis] = normals ? normals.data[texel * normals.channels + axis] : axis >> 1;
      }
      detail[0] = -alongU[x];
      detail[1] = -alongV[x];
      reorientNormal(data, 3 * texel, detail, 0);
    }
  });
});
