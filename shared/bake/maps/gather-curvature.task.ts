import type { Band } from '../../image/bands';
import type { FloatImage } from '../../image/image';
import { defineTask } from '../../jobs/task';

interface Input extends Band {
  image: FloatImage;
  islands: Int32Array;
  target: FloatImage;
}

function texelOn({ image, islands }: Input, island: number, x: number, y: number): number {
  const { width, height } = image;
  return x >= 0 && x < width && y >= 0 && y < height && islands[y * width + x] === island
    ? y * width + x
    : -1;
}

/** Past the island's edge, the same part of the pattern lies three texels back. */
function meanAtEdge(input: Input, island: number, x: number, y: number): number {
  let sum = 0;
  let count = 0;
  for (let down = -1; down <= 1; down++) {
    for (let right = -1; right <= 1; right++) {
      let texel = texelOn(input, island, x + right, y + down);
      if (texel < 0) texel = texelOn(input, island, x - 2 * right, y + down);
      if (texel < 0) texel = texelOn(input, island, x + right, y - 2 * down);
      if (texel < 0) texel = texelOn(input, island, x - 2 * right, y - 2 * down);
      if (texel < 0) continue;
      sum += input.image.data[texel] - 0.5;
      count++;
    }
  }
  return sum / count;
}

function gatherRow(input: Input, y: number): void {
  const { width, height, data } = input.image;
  const { islands } = input;
  const gathered = input.target.data;
  const isBetweenRows = y > 0 && y < height - 1;
  // The sums of the last three columns of three texels, and how many such columns in a row lie on one island.
  let middle = 0;
  let right = 0;
  let run = 0;
  for (let x = -1, texel = y * width - 1; x < width; x++, texel++) {
    const next = texel + 1;
    const left = middle;
    middle = right;
    if (
      isBetweenRows &&
      x + 1 < width &&
      islands[next - width] === islands[next] &&
      islands[next + width] === islands[next]
    ) {
      right = data[next - width] + data[next] + data[next + width];
      run = islands[next] === islands[texel] ? run + 1 : 1;
    } else run = 0;
    if (x < 0) continue;
    const island = islands[texel];
    if (island === 0) gathered[texel] = 0.5;
    else {
      const mean = run >= 3 ? (left + middle + right - 4.5) / 9 : meanAtEdge(input, island, x, y);
      gathered[texel] = 1 / (1 + Math.exp(-4 * mean));
    }
  }
}

/** Averages the nine parts of the probe pattern, and rolls the result off toward black and white. */
export const gatherCurvatureTask = defineTask('gather-curvature', (input: Input) => {
  for (let y = input.top; y < input.bottom; y++) gatherRow(input, y);
});
