// Three extended box filters, whose variance is exactly the Gaussian's at any radius, also below a texel, and whose
// cost does not grow with it (Gwosdek et al. 2011, "Theoretical Foundations of Gaussian Convolution by Extended Box
// Filtering").
import type { FloatImage } from '../image/image';
import { lineStage } from './lines';
import { mapTexels, type Stage } from './stages';

const PASSES = 3;

/** The weight of a transparent texel: too little to show, and enough that color survives under alpha 0. */
const FAINT = 2 ** -16;

/** Weighted by alpha. `radius` is the standard deviation in texture widths. Edges wrap, or else mirror. */
export function blurred(image: Stage, radius: number, wraps: boolean): Stage {
  if (radius <= 0) return image;
  const { channels } = image;
  const variance = (radius * image.width) ** 2 / PASSES;
  const whole = Math.floor(0.5 * Math.sqrt(12 * variance + 1) - 0.5);
  const part =
    ((2 * whole + 1) * (variance - (whole * (whole + 1)) / 3)) / (2 * ((whole + 1) ** 2 - variance));
  const margin = { samples: PASSES * (whole + 1), mode: wraps ? 'repeat' : 'mirror' } as const;
  function prepare(length: number): (lines: Float64Array[]) => void {
    const [a, b] = [0, 1].map(() => new Float64Array(length + 2 * margin.samples));
    return (lines) => {
      for (const line of lines) {
        box(line, a, length + 4 * (whole + 1), whole, part);
        box(a, b, length + 2 * (whole + 1), whole, part);
        box(b, line, length, whole, part);
      }
    };
  }
  const blur = (input: Stage): Stage =>
    lineStage(lineStage(input, 'rows', prepare, margin), 'columns', prepare, margin);
  if (channels % 2 === 1) return blur(image);
  return mapTexels([blur(mapTexels([image], channels, weighByAlpha))], channels, divideByAlpha);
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

export function weighByAlpha([image]: FloatImage[]): FloatImage {
  const { data, channels } = image;
  for (let alpha = channels - 1; alpha < data.length; alpha += channels) {
    for (let i = alpha - channels + 1; i < alpha; i++) data[i] *= data[alpha] + FAINT;
  }
  return image;
}

export function divideByAlpha([image]: FloatImage[]): FloatImage {
  const { data, channels } = image;
  for (let alpha = channels - 1; alpha < data.length; alpha += channels) {
    for (let i = alpha - channels + 1; i < alpha; i++) data[i] /= data[alpha] + FAINT;
  }
  return image;
}
