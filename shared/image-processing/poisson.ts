// Solves the five-point Poisson equation exactly, in the basis that makes it diagonal: Hartley's where the image
// repeats, and cosines where its edges are free (Simchony, Chellappa and Shao 1990).
import type { FloatImage } from '../image/image';
import { fourierOf } from './fourier';
import { changeLines, type Axis } from './lines';

/** Real lines are transformed in pairs, as the real and imaginary parts of one complex line. */
type PairTransform = (a: Float64Array, b: Float64Array) => void;

interface Basis {
  forward: PairTransform;
  /** Multiplies by `period` as well. */
  backward: PairTransform;
  period: number;
}

/** Replaces a one-channel Laplacian, per texel squared, by the image with mean 0 that has it. */
export function solvePoisson(plane: FloatImage, wraps: boolean): FloatImage {
  const { width, height, data } = plane;
  const [across, down] = [width, height].map(wraps ? hartleyBasis : cosineBasis);
  const eigenvalues = (length: number, { period }: Basis): Float64Array =>
    Float64Array.from({ length }, (_, k) => -4 * Math.sin((Math.PI * k) / period) ** 2);
  const [ofColumn, ofRow] = [eigenvalues(width, across), eigenvalues(height, down)];
  const scale = 1 / (across.period * down.period);
  transformLines(plane, 'rows', across.forward);
  transformLines(plane, 'columns', down.forward);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) data[i] *= i === 0 ? 0 : scale / (ofColumn[x] + ofRow[y]);
  }
  transformLines(plane, 'columns', down.backward);
  transformLines(plane, 'rows', across.backward);
  return plane;
}

function transformLines(plane: FloatImage, axis: Axis, transform: PairTransform): void {
  changeLines(plane, axis, (lines) => {
    for (let i = 0; i < lines.length; i += 2) transform(lines[i], lines[i + 1] ?? lines[i].slice());
  });
}

function hartleyBasis(length: number): Basis {
  const fourier = fourierOf(length);
  const transform: PairTransform = (a, b) => {
    fourier(a, b);
    for (let k = 1, j = length - 1; k < j; k++, j--) {
      const evenA = (a[k] + a[j]) / 2;
      const evenB = (b[k] + b[j]) / 2;
      const oddA = (b[j] - b[k]) / 2;
      const oddB = (a[k] - a[j]) / 2;
      a[k] = evenA + oddA;
      a[j] = evenA - oddA;
      b[k] = evenB + oddB;
      b[j] = evenB - oddB;
    }
  };
  return { forward: transform, backward: transform, period: length };
}

/** Through the Hartley transform of the line followed by its mirror image, which holds each cosine twice. */
function cosineBasis(length: number): Basis {
  const period = 2 * length;
  const hartley = hartleyBasis(period).forward;
  const doubled = [new Float64Array(period), new Float64Array(period)];
  const weights = (sign: number): Float64Array =>
    Float64Array.from({ length }, (_, k) => Math.cos(Math.PI * (k / period + sign / 4)));
  const [low, high] = [weights(1), weights(-1)];
  return {
    period,
    forward(...pair) {
      pair.forEach((line, part) => {
        const both = doubled[part];
        for (let i = 0; i < length; i++) both[i] = both[period - 1 - i] = line[i];
      });
      hartley(doubled[0], doubled[1]);
      pair.forEach((line, part) => {
        const both = doubled[part];
        line[0] = both[0];
        for (let k = 1; k < length; k++) line[k] = both[k] * low[k] + both[period - k] * high[k];
      });
    },
    backward(...pair) {
      pair.forEach((line, part) => {
        const both = doubled[part];
        both[0] = line[0];
        both[length] = 0;
        for (let k = 1; k < length; k++) {
          both[k] = line[k] * low[k];
          both[period - k] = line[k] * high[k];
        }
      });
      hartley(doubled[0], doubled[1]);
      pair.forEach((line, part) => line.set(doubled[part].subarray(0, length)));
    },
  };
}
