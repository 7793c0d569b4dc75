import type { FloatImage } from '../image/image';
import { plainImage } from '../image-processing/planes';
import { solvePoisson } from '../image-processing/poisson';
import { forEachRow, mapTexels, stage, type Stage } from '../image-processing/stages';

/** Slopes are clamped to this, so that one normal with Z near or below 0 does not make a step in the height. */
const STEEPEST = 20;

/** The heights, in texture widths and around 0, whose slopes come closest to those of signed Y+ normals. */
export function heightFromNormals(normals: Stage, wraps: boolean): Stage {
  const { width, height } = normals;
  const rises = mapTexels([normals], 2, ([piece]) => halfRises(piece, width));
  const laplacian = stage([rises], { channels: 1, reach: 1 }, ([{ data }], output, area) =>
    forEachRow(area, (y, left, right) => {
      const [row, above, below] = [y, y + height - 1, y + 1].map((each) => (each % height) * width);
      for (let x = left; x < right; x++) {
        // The rise across an edge is the mean of the slopes on its two sides.
        const across = data[2 * (row + x)];
        const down = data[2 * (row + x) + 1];
        let sum = 0;
        if (wraps || x < width - 1) sum += across + data[2 * (row + ((x + 1) % width))];
        if (wraps || x > 0) sum -= across + data[2 * (row + ((x + width - 1) % width))];
        if (wraps || y < height - 1) sum += down + data[2 * (below + x) + 1];
        if (wraps || y > 0) sum -= down + data[2 * (above + x) + 1];
        output.data[row + x] = sum;
      }
    }),
  );
  return solvePoisson(laplacian, wraps);
}

/** The rise over half a texel, to the right and down. Rows run against v. */
function halfRises(normals: FloatImage, textureWidth: number): FloatImage {
  const { channels, data } = normals;
  const rises = plainImage(normals, 2);
  for (let i = 0, at = 0; i < data.length; i += channels, at += 2) {
    const z = Math.max(data[i + 2], Math.sqrt(data[i] ** 2 + data[i + 1] ** 2) / STEEPEST);
    if (!(z > 0) || (channels === 4 && data[i + 3] === 0)) continue;
    rises.data[at] = -data[i] / (2 * z * textureWidth);
    rises.data[at + 1] = data[i + 1] / (2 * z * textureWidth);
  }
  return rises;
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
