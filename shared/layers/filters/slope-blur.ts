import type { FloatImage } from '../../image/image';
import { wrapIndex } from '../../image/wrap';
import { readBilinear } from '../../image-processing/bilinear';
import { blurred } from '../../image-processing/gaussian';
import { componentsOf, plainImage } from '../../image-processing/planes';
import { forEachRow, stage, wholeStage, type Stage } from '../../image-processing/stages';
import { wobbleRows } from '../../image-processing/wobble';
import { choice, number } from '../../parameters/parameters';
import { length, seed } from './controls';
import { defineFilter } from './filter';

/** A slope counts as at most this many times the average. */
const MAX_STEEPNESS = 3;

function noiseLike(image: Stage, cells: number, seed: number): Stage {
  return stage([image], { channels: 1, reach: 0 }, (_, output, area) => {
    const rowAt = wobbleRows(output, { cells, octaves: 3, seed });
    forEachRow(area, (y, left, right) =>
      output.data.set(rowAt(y).subarray(left, right), y * output.width + left),
    );
  });
}

/** The rise over two texels, to the right and down. */
function slopesOf(heights: Stage, wraps: boolean): Stage {
  const { width, height } = heights;
  const mode = wraps ? 'repeat' : 'clamp';
  return stage([heights], { channels: 2, reach: 1 }, ([{ data }], { data: slopes }, area) =>
    forEachRow(area, (y, left, right) => {
      const [above, row, below] = [-1, 0, 1].map((down) => wrapIndex(y + down, height, mode) * width);
      for (let x = left; x < right; x++) {
        slopes[2 * (row + x)] =
          data[row + wrapIndex(x + 1, width, mode)] - data[row + wrapIndex(x - 1, width, mode)];
        slopes[2 * (row + x) + 1] = data[below + x] - data[above + x];
      }
    }),
  );
}

function rootMeanSquare([{ data }]: FloatImage[]): FloatImage {
  const result = plainImage({ width: 1, height: 1 }, 1);
  let sum = 0;
  for (let at = 0; at < data.length; at++) sum += data[at] * data[at];
  result.data[0] = Math.sqrt((2 * sum) / data.length);
  return result;
}

export const slopeBlur = defineFilter({
  type: 'slope-blur',
  label: 'Slope blur',
  help: 'Smears the image down the slopes of a noise, or in a graph of any map. It chips edges and makes things run.',
  group: 'Adjust',
  parameters: {
    distance: number({
      label: 'Distance',
      help: 'How far a slope of average steepness smears, in texture widths. Below 0, it smears uphill.',
      min: -0.5,
      max: 0.5,
      slider: [-0.05, 0.05],
      default: 0.01,
    }),
    mode: choice({
      label: 'Mode',
      help: 'Darkest eats into light shapes, and Lightest grows them.',
      options: { mean: 'Blur', min: 'Darkest', max: 'Lightest' },
      default: 'mean',
    }),
    smoothing: length('Smoothing', 'The radius over which the slopes are smoothed first', 0.002, 0.02),
    samples: number({
      label: 'Samples',
      help: 'The steps along each path.',
      min: 1,
      max: 64,
      integer: true,
      default: 8,
    }),
    scale: number({
      label: 'Noise scale',
      help: 'The number of hills across the texture, where there is no slope map.',
      min: 1,
      max: 256,
      slider: [1, 64],
      integer: true,
      default: 16,
    }),
    seed,
  },
  kinds: ['color', 'scalar', 'vector'],
  maps: { slope: 'Slope map' },
  pointwise: false,
  plan([image, map], { distance, mode, smoothing, samples, scale, seed }, { wraps }) {
    const slopes = slopesOf(blurred(map ?? noiseLike(image, scale, seed), smoothing, wraps), wraps);
    const average = wholeStage([slopes], { channels: 1, size: { width: 1, height: 1 } }, rootMeanSquare);
    const { width, channels } = image;
    return stage(
      [image, slopes, average],
      { reach: Infinity },
      ([input, field, { data: typical }], output, area) => {
        const [slope, sample, result] = [2, channels, channels].map((length) => new Float32Array(length));
        const components = componentsOf(input);
        const step = (distance * width) / samples;
        forEachRow(area, (row, left, right) => {
          for (
            let column = left, at = (row * width + left) * channels;
            column < right;
            column++, at += channels
          ) {
            let x = column;
            let y = row;
            for (let part = 0; part < channels; part++) result[part] = input.data[at + part];
            for (let taken = 0; taken < samples; taken++) {
              readBilinear(field, x, y, wraps, slope, 0);
              const steepness = Math.sqrt(slope[0] * slope[0] + slope[1] * slope[1]);
              const gain = step / Math.max(typical[0], steepness / MAX_STEEPNESS, 1e-7);
              x += gain * slope[0];
              y += gain * slope[1];
              readBilinear(input, x, y, wraps, sample, 0);
              for (let part = 0; part < components; part++) {
                const value = sample[part];
                if (mode === 'mean') result[part] += (value - result[part]) / (taken + 2);
                else if (mode === 'min' ? value < result[part] : value > result[part]) result[part] = value;
              }
            }
            for (let part = 0; part < channels; part++) output.data[at + part] = result[part];
          }
        });
      },
    );
  },
});
