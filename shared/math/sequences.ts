// Sample patterns. They depend on the texel alone, so no tile or thread changes them.
import { fract } from './scalar';

/** In turns: successive multiples spread evenly around a circle. */
export const GOLDEN_ANGLE = (3 - Math.sqrt(5)) / 2;

/** The R2 low-discrepancy sequence (Roberts 2018), from 0 to 1. Neighboring texels differ widely, as in blue noise. */
export function r2NoiseAt(column: number, row: number): number {
  return fract(0.7548776662466927 * column + 0.5698402909980532 * row);
}

/** A second low-discrepancy pattern, uncorrelated with R2. */
export function jitterAt(column: number, row: number): number {
  return fract(0.4142135623730951 * column + 0.2886751345948129 * row);
}

/** White noise from 0 to 1. */
export function noiseAt(column: number, row: number, index: number): number {
  let hash = Math.imul(column + (row << 15), 0x9e3779b1) ^ Math.imul(index + 1, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 16), 0x7feb352d);
  hash = Math.imul(hash ^ (hash >>> 15), 0x846ca68b);
  return ((hash ^ (hash >>> 16)) >>> 8) / 2 ** 24;
}

const CIRCLE_STEPS = 4096;
const SINES = Float32Array.from({ length: 1.25 * CIRCLE_STEPS }, (_, step) =>
  Math.sin((2 * Math.PI * (step + 0.5)) / CIRCLE_STEPS),
);

/** The sine of an angle in turns (1 is 360 degrees), from a table with steps of about 0.1 degrees. */
export function sineOfTurns(turns: number): number {
  return SINES[(turns * CIRCLE_STEPS) & (CIRCLE_STEPS - 1)];
}

export function cosineOfTurns(turns: number): number {
  return SINES[((turns * CIRCLE_STEPS) & (CIRCLE_STEPS - 1)) + CIRCLE_STEPS / 4];
}
