// One pass of an edge-avoiding à-trous filter whose tolerance follows the variance (Schied and others 2017,
// "Spatiotemporal Variance-Guided Filtering"). It never reads outside a texel's own UV island.
import type { Band } from '../../../image/bands';
import type { Size } from '../../../image/image';
import { defineTask } from '../../../jobs/task';
import { luminance } from '../../../math/color';

/** Light, its variance, and the normal. */
export const GUIDE_FLOATS = 7;

export interface DenoisePass extends Size {
  guides: Float32Array;
  islands: Int32Array;
  /** Light and variance, with this many floats from one texel to the next. */
  source: Float32Array;
  sourceStride: number;
  /** Light and variance. */
  target: Float32Array;
  /** Texels between taps. */
  spacing: number;
}

/** How many standard deviations of difference make a tap count e times less. */
const TOLERANCE = 3;

export const denoiseBandTask = defineTask('denoise-band', (pass: DenoisePass & Band) => {
  for (let y = pass.top; y < pass.bottom; y++) {
    for (let x = 0; x < pass.width; x++) if (pass.islands[y * pass.width + x] > 0) filterTexel(pass, x, y);
  }
});

function texelOnIsland(
  { width, height, islands }: DenoisePass,
  island: number,
  x: number,
  y: number,
): number {
  return x >= 0 && x < width && y >= 0 && y < height && islands[y * width + x] === island
    ? y * width + x
    : -1;
}

/** One texel's own variance is too unsteady, and is 0 where no path happened to find light. */
function varianceAround(pass: DenoisePass, island: number, x: number, y: number): number {
  let sum = 0;
  let count = 0;
  for (let tap = 0; tap < 9; tap++) {
    const texel = texelOnIsland(pass, island, x + (tap % 3) - 1, y + ((tap / 3) | 0) - 1);
    if (texel < 0) continue;
    sum += pass.source[pass.sourceStride * texel + 3];
    count++;
  }
  return sum / count;
}

function filterTexel(pass: DenoisePass, x: number, y: number): void {
  const { guides, source, sourceStride, target, spacing } = pass;
  const center = y * pass.width + x;
  const island = pass.islands[center];
  const own = sourceStride * center;
  const brightness = luminance(source[own], source[own + 1], source[own + 2]);
  const strictness = 1 / (TOLERANCE * Math.sqrt(varianceAround(pass, island, x, y)) + 1e-9);
  let red = 0;
  let green = 0;
  let blue = 0;
  let variance = 0;
  let total = 0;
  for (let down = -1; down <= 1; down++) {
    for (let right = -1; right <= 1; right++) {
      const texel = texelOnIsland(pass, island, x + right * spacing, y + down * spacing);
      if (texel < 0) continue;
      const at = sourceStride * texel;
      let bend = 0;
      for (let i = 4; i < GUIDE_FLOATS; i++) {
        bend += (guides[GUIDE_FLOATS * texel + i] - guides[GUIDE_FLOATS * center + i]) ** 2;
      }
      const difference = Math.abs(luminance(source[at], source[at + 1], source[at + 2]) - brightness);
      const weight = (2 - right * right) * (2 - down * down) * Math.exp(-difference * strictness - 32 * bend);
      red += weight * source[at];
      green += weight * source[at + 1];
      blue += weight * source[at + 2];
      variance += weight * weight * source[at + 3];
      total += weight;
    }
  }
  target[4 * center] = red / total;
  target[4 * center + 1] = green / total;
  target[4 * center + 2] = blue / total;
  target[4 * center + 3] = variance / (total * total);
}
