import type { Band } from '../../image/bands';
import type { FloatImage } from '../../image/image';
import { defineTask } from '../../jobs/task';

interface Input extends Band {
  image: FloatImage;
  islands: Int32Array;
  target: FloatImage;
}

/** Averages the nine parts of the probe pattern, and rolls the result off toward black and white. */
export const gatherCurvatureTask = defineTask(
  'gather-curvature',
  ({ image: { width, height, data }, islands, target, top, bottom }: Input) => {
    const texelOn = (island: number, x: number, y: number): number =>
      x >= 0 && x < width && y >= 0 && y < height && islands[y * width + x] === island ? y * width + x : -1;
    for (let y = top; y < bottom; y++) {
      for (let x = 0; x < width; x++) {
        const island = islands[y * width + x];
        const isInside = island > 0 && x > 0 && x < width - 1 && y > 0 && y < height - 1;
        let sum = 0;
        let count = 0;
        for (let down = -1; island > 0 && down <= 1; down++) {
          for (let right = -1; right <= 1; right++) {
            let texel = (y + down) * width + x + right;
            if (!isInside || islands[texel] !== island) texel = texelOn(island, x + right, y + down);
            // Past the island's edge, the same part of the pattern lies three texels back.
            if (texel < 0) texel = texelOn(island, x - 2 * right, y + down);
            if (texel < 0) texel = texelOn(island, x + right, y - 2 * down);
            if (texel < 0) texel = texelOn(island, x - 2 * right, y - 2 * down);
            if (texel < 0) continue;
            sum += data[texel] - 0.5;
            count++;
          }
        }
        target.data[y * width + x] = count > 0 ? 1 / (1 + Math.exp((-4 * sum) / count)) : 0.5;
      }
    }
  },
);
