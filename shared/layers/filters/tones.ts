// A tone is a value as a file holds it and as the artist sees it: sRGB for a color, and a scalar as it is.
import type * as z from 'zod';
import type { FloatImage } from '../../image/image';
import { componentsOf } from '../../image-processing/planes';
import { linearFromSrgb, srgbFromLinear } from '../../math/color';
import { saturate } from '../../math/scalar';
import { choice } from '../../parameters/parameters';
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
function toneFromLinear(value: number): number {
  return value >= 0 && value < 1 ? lookUp(TONES, Math.sqrt(value)) : srgbFromLinear(value);
}

function linearFromTone(tone: number): number {
  return tone >= 0 && tone < 1 ? lookUp(LINEARS, tone) : linearFromSrgb(tone);
}

/** Hands the image to `adjust` in batches of tones without alpha: three for each texel of a color, else one. */
export function adjustTones(
  image: FloatImage,
  kind: ValueKind,
  adjust: (tones: Float64Array, components: number) => void,
): FloatImage {
  const { data, channels } = image;
  const components = componentsOf(image);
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

export const componentParameter = choice({
  label: 'Component',
  help: 'The part of a color to change. A gray value is changed by any.',
  options: { all: 'All', red: 'Red', green: 'Green', blue: 'Blue' },
  default: 'all',
});

export type ToneComponent = z.output<typeof componentParameter>;

/** Sends tones through a curve over 0 to 1. What an HDR tone has beyond that range is carried over. */
export function mapTones(
  image: FloatImage,
  kind: ValueKind,
  component: ToneComponent,
  curve: (tone: number) => number,
): FloatImage {
  const index = ['red', 'green', 'blue'].indexOf(component);
  return adjustTones(image, kind, (tones, components) => {
    const stride = index < 0 ? 1 : components;
    for (let i = stride === 1 ? 0 : index; i < tones.length; i += stride) {
      const inRange = saturate(tones[i]);
      tones[i] += curve(inRange) - inRange;
    }
  });
}

/** In place. Only a color changes. */
export function toTones(image: FloatImage, kind: ValueKind): FloatImage {
  const { data, channels } = image;
  for (let component = 0; kind === 'color' && component < componentsOf(image); component++) {
    for (let i = component; i < data.length; i += channels) data[i] = toneFromLinear(data[i]);
  }
  return image;
}

export function fromTones(image: FloatImage, kind: ValueKind): FloatImage {
  const { data, channels } = image;
  for (let component = 0; kind === 'color' && component < componentsOf(image); component++) {
    for (let i = component; i < data.length; i += channels) data[i] = linearFromTone(data[i]);
  }
  return image;
}
