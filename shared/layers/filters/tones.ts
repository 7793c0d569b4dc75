// A tone is a value as a file holds it and as the artist sees it: sRGB for a color, and a scalar as it is.
import { linearFromSrgb, srgbFromLinear } from '../../image/color';
import type { FloatImage } from '../../image/image';
import type { ValueKind } from './filter';

const STEPS = 4096;
const BATCH_TEXELS = 4096;

/** With one step to spare, so that 1 has a neighbor to interpolate with. */
function tabulate(curve: (value: number) => number): Float64Array {
  return Float64Array.from({ length: STEPS + 2 }, (_, index) => curve(index / STEPS));
}

// Over the square root, where the curve is nearly straight.
const TONES = tabulate((root) => srgbFromLinear(root * root));
const LINEARS = tabulate(linearFromSrgb);

function lookUp(table: Float64Array, value: number): number {
  const position = value * STEPS;
  const index = position | 0;
  return table[index] + (position - index) * (table[index + 1] - table[index]);
}

/** `srgbFromLinear` within a tenth of a 16-bit step, without its power. */
export function toneFromLinear(value: number): number {
  return value >= 0 && value < 1 ? lookUp(TONES, Math.sqrt(value)) : srgbFromLinear(value);
}

export function linearFromTone(tone: number): number {
  return tone >= 0 && tone < 1 ? lookUp(LINEARS, tone) : linearFromSrgb(tone);
}

/** Hands the image to `adjust` in batches of tones without alpha: three for each texel of a color, else one. */
export function adjustTones(
  image: FloatImage,
  kind: ValueKind,
  adjust: (tones: Float64Array, components: number) => void,
): FloatImage {
  const { data, channels } = image;
  const components = channels < 3 ? 1 : 3;
  const encoded = kind === 'color';
  const batch = new Float64Array(Math.min(BATCH_TEXELS, data.length / channels) * components);
  for (let start = 0; start < data.length; start += BATCH_TEXELS * channels) {
    const end = Math.min(start + BATCH_TEXELS * channels, data.length);
    const tones = batch.subarray(0, ((end - start) / channels) * components);
    for (let component = 0; component < components; component++) {
      for (let i = start + component, j = component; i < end; i += channels, j += components) {
        tones[j] = encoded ? toneFromLinear(data[i]) : data[i];
      }
    }
    adjust(tones, components);
    for (let component = 0; component < components; component++) {
      for (let i = start + component, j = component; i < end; i += channels, j += components) {
        data[i] = encoded ? linearFromTone(tones[j]) : tones[j];
      }
    }
  }
  return image;
}
