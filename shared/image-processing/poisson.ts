// Solves the five-point Poisson equation exactly, in the basis that makes it diagonal: Hartley's where the image
// repeats, and cosines where its edges are free (Simchony, Chellappa and Shao 1990).
import { fourierOf } from './fourier';
import { lineStage, type Axis } from './lines';
import { forEachRow, stage, type Stage } from './stages';

/** Real lines are transformed in pairs, as the real and imaginary parts of one complex line. */
type PairTransform = (a: Float64Array, b: Float64Array) => void;

interface Basis {
  forward: PairTransform;
  /** Multiplies by the period as well. */
  backward: PairTransform;
}

/** From a one-channel Laplacian, per texel squared, the image with mean 0 that has it. */
export function solvePoisson(laplacian: Stage, wraps: boolean): Stage {
  const { width, height } = laplacian;
  const periodOf = (length: number): number => (wraps ? length : 2 * length);
  const eigenvalues = (length: number): Float64Array =>
    new Float64Array(length).map((_, k) => -4 * Math.sin((Math.PI * k) / periodOf(length)) ** 2);
  const transformed = (plane: Stage, axis: Axis, direction: keyof Basis): Stage =>
    lineStage(plane, axis, (length) => {
      const transform = (wraps ? hartleyBasis : cosineBasis)(length)[direction];
      return (lines) => {
        for (let i = 0; i < lines.length; i += 2) transform(lines[i], lines[i + 1] ?? lines[i].slice());
      };
    });
  const spectrum = transformed(transformed(laplacian, 'rows', 'forward'), 'columns', 'forward');
  const solved = stage([spectrum], { reach: 0, inPlace: true }, ([{ data }], output, area) => {
    const [ofColumn, ofRow] = [eigenvalues(width), eigenvalues(height)];
    const scale = 1 / (periodOf(width) * periodOf(height));
    forEachRow(area, (y, left, right) => {
      for (let x = left, i = y * width + left; x < right; x++, i++)
        output.data[i] = data[i] * (i === 0 ? 0 : scale / (ofColumn[x] + ofRow[y]));
    });
  });
  return transformed(transformed(solved, 'columns', 'backward'), 'rows', 'backward');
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
  return { forward: transform, backward: transform };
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
