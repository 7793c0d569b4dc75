import type { FloatImage } from '../image/image';
import { plainImage } from '../image-processing/planes';
import { solvePoisson } from '../image-processing/poisson';

/** Slopes are clamped to this, so that one normal with Z near or below 0 does not make a step in the height. */
const STEEPEST = 20;

/** The heights, in texture widths and around 0, whose slopes come closest to those of signed Y+ normals. */
export function heightFromNormals(normals: FloatImage, wraps: boolean): FloatImage {
  const { width, height, channels, data } = normals;
  const laplacian = plainImage(normals, 1);
  const sums = laplacian.data;
  for (let y = 0, texel = 0; y < height; y++) {
    const [above, below] = [((y + height - 1) % height) * width, ((y + 1) % height) * width];
    for (let x = 0; x < width; x++, texel++) {
      const i = texel * channels;
      const z = Math.max(data[i + 2], Math.sqrt(data[i] ** 2 + data[i + 1] ** 2) / STEEPEST);
      if (!(z > 0) || (channels === 4 && data[i + 3] === 0)) continue;
      // The rise across an edge is the mean of the slopes on its two sides. Rows run against v.
      const right = -data[i] / (2 * z * width);
      const down = data[i + 1] / (2 * z * width);
      if (wraps || x < width - 1) addRise(sums, texel, y * width + ((x + 1) % width), right);
      if (wraps || x > 0) addRise(sums, y * width + ((x + width - 1) % width), texel, right);
      if (wraps || y < height - 1) addRise(sums, texel, below + x, down);
      if (wraps || y > 0) addRise(sums, above + x, texel, down);
    }
  }
  return solvePoisson(laplacian, wraps);
}

function addRise(laplacian: Float32Array, from: number, to: number, rise: number): void {
  laplacian[from] += rise;
  laplacian[to] -= rise;
}

/** A span below this many texture widths is rounding noise in a flat map. */
const FLAT = 1e-7;

/** Stretches a plane over 0 to 1 in place, and gives the span that it had. A flat one becomes 0.5. */
export function stretchHeights({ data }: FloatImage): number {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < data.length; i++) {
    low = Math.min(low, data[i]);
    high = Math.max(high, data[i]);
  }
  const span = high - low > FLAT ? high - low : 0;
  for (let i = 0; i < data.length; i++) data[i] = span > 0 ? (data[i] - low) / span : 0.5;
  return span;
}
