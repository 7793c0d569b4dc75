import type { FloatImage, Size } from '../../image/image';
import { resize } from '../../image/resize';
import { readBilinear } from '../../image-processing/bilinear';
import { blurred } from '../../image-processing/gaussian';
import { componentsOf, copyOf, grayPlane, imageFromPlane } from '../../image-processing/planes';
import { computeStages } from '../../image-processing/stage-order';
import { forEachRow, stage, wholeStage } from '../../image-processing/stages';
import { flag } from '../../parameters/parameters';
import { length, share } from './controls';
import { defineFilter } from './filter';

/** The light is estimated from a copy with this many texels to a radius. */
const TEXELS_PER_RADIUS = 6;

/** Keeps black from asking for an endless gain. */
const DARKEST = 1e-3;

export const evenLighting = defineFilter({
  type: 'even-lighting',
  label: 'Even out lighting',
  help: 'Divides a photo by its broad light and shade, and keeps its detail and its mean brightness.',
  group: 'Maps from pictures',
  beforeProjection: true,
  parameters: {
    amount: share('Amount', 'How much of the uneven light is removed.', 1),
    radius: length('Radius', 'Shading broader than this counts as light', 0.08, 0.3, 0.005),
    casts: flag({ label: 'Color casts', help: 'Evens out the color of the light too.', default: true }),
    tiles: flag({
      label: 'Tiles already',
      help: 'Keeps a seamless picture seamless. Leave it off for a photo, whose edges are lit differently.',
      default: false,
    }),
  },
  kinds: ['color', 'scalar'],
  channels: ['diffuse'],
  pointwise: false,
  plan([input], { amount, radius, casts, tiles }) {
    const { width, height, channels } = input;
    const reducedWidth = Math.min(Math.ceil(TEXELS_PER_RADIUS / radius), width);
    const size = { width: reducedWidth, height: Math.ceil((reducedWidth * height) / width) };
    const field = wholeStage([input], { size }, ([image]) =>
      gainsOf(reducedCopy(image, size, casts), radius, amount, tiles),
    );
    const [across, down] = [size.width / width, size.height / height];
    return stage([input, field], { reach: Infinity }, ([image, gains], { data }, area) => {
      const gain = new Float32Array(channels);
      const components = componentsOf(image);
      forEachRow(area, (y, left, right) => {
        for (let x = left, at = (y * width + x) * channels; x < right; x++, at += channels) {
          readBilinear(gains, (x + 0.5) * across - 0.5, (y + 0.5) * down - 0.5, tiles, gain, 0);
          for (let i = 0; i < channels; i++)
            data[at + i] = image.data[at + i] * (i < components ? gain[i] : 1);
        }
      });
    });
  },
});

function reducedCopy(image: FloatImage, size: Size, keepsColor: boolean): FloatImage {
  const reduced = resize(image, size, { content: 'color' }) as FloatImage;
  return keepsColor ? copyOf(reduced) : imageFromPlane(grayPlane(reduced), reduced, componentsOf(image));
}

/** Light multiplies, so it is averaged as a logarithm. */
function gainsOf(reduced: FloatImage, radius: number, amount: number, wraps: boolean): FloatImage {
  const { channels, data } = reduced;
  const residue = copyOf(reduced);
  const samples = (component: number): number[] =>
    Array.from({ length: data.length / channels }, (_, texel) => texel * channels + component);
  const components = Array.from({ length: componentsOf(reduced) }, (_, component) => samples(component));
  const trends = components.map((indices) => {
    const logs = indices.map((i) => Math.log(Math.max(data[i], 0) + DARKEST));
    const trend = wraps ? logs.map(() => 0) : fitTrend(logs, reduced);
    indices.forEach((i, texel) => (residue.data[i] = logs[texel] - trend[texel]));
    return trend;
  });
  const light = computeStages(([given]) => blurred(given, radius, wraps), [residue]);
  components.forEach((indices, component) => {
    const gains = indices.map((i, texel) => Math.exp(-amount * (light.data[i] + trends[component][texel])));
    const weightOf = (texel: number): number => data[indices[texel]] * alphaAt(reduced, texel);
    const before = gains.reduce((sum, _, texel) => sum + weightOf(texel), 0);
    const after = gains.reduce((sum, gain, texel) => sum + gain * weightOf(texel), 0);
    indices.forEach((i, texel) => (light.data[i] = after > 0 ? (gains[texel] * before) / after : 1));
  });
  return light;
}

/** The gradient and the vignette, by least squares. A blur alone would leave them standing at the edges. */
function fitTrend(values: number[], image: FloatImage): number[] {
  const trend = values.map(() => 0);
  const weights = values.map((_, texel) => alphaAt(image, texel));
  const total = weights.reduce((sum, weight) => sum + weight, 1e-9);
  const meanOf = (terms: number[]): number =>
    terms.reduce((sum, term, i) => sum + term * weights[i], 0) / total;
  const centered = (terms: number[]): number[] => {
    const mean = meanOf(terms);
    return terms.map((term) => term - mean);
  };
  const axes = [values.map((_, i) => i % image.width), values.map((_, i) => Math.floor(i / image.width))].map(
    centered,
  );
  for (const shape of [...axes, ...axes.map((axis) => centered(axis.map((offset) => offset * offset)))]) {
    const match = meanOf(shape.map((term, i) => term * (values[i] - trend[i])));
    const amount = match / (meanOf(shape.map((term) => term * term)) + 1e-3);
    shape.forEach((term, i) => (trend[i] += amount * term));
  }
  return trend;
}

function alphaAt({ data, channels }: FloatImage, texel: number): number {
  return channels % 2 === 0 ? data[(texel + 1) * channels - 1] : 1;
}
