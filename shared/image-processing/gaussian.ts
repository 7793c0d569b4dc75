// Three extended box filters, whose variance is exactly the Gaussian's at any radius, also below a texel, and whose
// cost does not grow with it (Gwosdek et al. 2011, "Theoretical Foundations of Gaussian Convolution by Extended Box
// Filtering").
import { isOpaque } from '../image/convert';
import type { FloatImage } from '../image/image';
import { wrapIndex } from '../image/wrap';
import { changeLines } from './lines';

const PASSES = 3;

/** The weight of a transparent texel: too little to show, and enough that color survives under alpha 0. */
const FAINT = 2 ** -16;

/** In place, weighted by alpha. `radius` is the standard deviation in texture widths. Edges wrap, or else mirror. */
export function gaussianBlur(image: FloatImage, radius: number, wraps: boolean): FloatImage {
  if (radius <= 0) return image;
  const weighted = !isOpaque(image);
  if (weighted) weighByAlpha(image);
  for (const axis of ['rows', 'columns'] as const) {
    const blurLine = lineBlur(axis === 'rows' ? image.width : image.height, radius * image.width, wraps);
    changeLines(image, axis, (lines) => lines.forEach(blurLine));
  }
  if (weighted) divideByAlpha(image);
  return image;
}

function lineBlur(length: number, sigma: number, wraps: boolean): (line: Float64Array) => void {
  const variance = (sigma * sigma) / PASSES;
  const whole = Math.floor(0.5 * Math.sqrt(12 * variance + 1) - 0.5);
  const part =
    ((2 * whole + 1) * (variance - (whole * (whole + 1)) / 3)) / (2 * ((whole + 1) ** 2 - variance));
  const margin = PASSES * (whole + 1);
  const [a, b] = [new Float64Array(length + 2 * margin), new Float64Array(length + 2 * margin)];
  const mode = wraps ? 'repeat' : 'mirror';
  const before = Int32Array.from({ length: margin }, (_, at) => wrapIndex(at - margin, length, mode));
  const after = Int32Array.from({ length: margin }, (_, at) => wrapIndex(length + at, length, mode));
  return (line) => {
    a.set(line, margin);
    for (let at = 0; at < margin; at++) {
      a[at] = line[before[at]];
      a[margin + length + at] = line[after[at]];
    }
    box(a, b, length + 4 * (whole + 1), whole, part);
    box(b, a, length + 2 * (whole + 1), whole, part);
    box(a, line, length, whole, part);
  };
}

/** The source has `whole + 1` more samples at each end than the target, and the outermost two weigh `part`. */
function box(source: Float64Array, target: Float64Array, count: number, whole: number, part: number): void {
  const span = 2 * whole + 2;
  const scale = 1 / (span - 1 + 2 * part);
  let sum = 0;
  for (let at = 1; at < span; at++) sum += source[at];
  for (let at = 0; at < count; at++) {
    const entering = source[at + span];
    target[at] = (sum + part * (source[at] + entering)) * scale;
    sum += entering - source[at + 1];
  }
}

function weighByAlpha({ data, channels }: FloatImage): void {
  for (let alpha = channels - 1; alpha < data.length; alpha += channels) {
    for (let i = alpha - channels + 1; i < alpha; i++) data[i] *= data[alpha] + FAINT;
  }
}

function divideByAlpha({ data, channels }: FloatImage): void {
  for (let alpha = channels - 1; alpha < data.length; alpha += channels) {
    for (let i = alpha - channels + 1; i < alpha; i++) data[i] /= data[alpha] + FAINT;
  }
}
