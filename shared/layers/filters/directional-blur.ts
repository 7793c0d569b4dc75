import { divideByAlpha, weighByAlpha } from '../../image-processing/gaussian';
import { forEachRow, mapTexels, stage, type Stage } from '../../image-processing/stages';
import { wrapIndex } from '../../image/wrap';
import { radians } from '../../math/scalar';
import { number } from '../../parameters/parameters';
import { length } from './controls';
import { defineFilter } from './filter';

const TAPS = 4;

/** The mean of evenly spaced samples along a line through each texel. The step is in texels. */
function averaged(input: Stage, [stepX, stepY]: number[], wraps: boolean): Stage {
  const { width, height, channels } = input;
  const mode = wraps ? 'repeat' : 'clamp';
  const corners = Array.from({ length: TAPS }, (_, tap) => {
    const [x, y] = [stepX, stepY].map((step) => (tap - (TAPS - 1) / 2) * step);
    return [0, 1, 2, 3].map((corner) => {
      const [right, down] = [Math.floor(x) + (corner & 1), Math.floor(y) + (corner >> 1)];
      return { right, down, weight: ((1 - Math.abs(right - x)) * (1 - Math.abs(down - y))) / TAPS };
    });
  })
    .flat()
    .filter(({ weight }) => weight > 1e-9);
  const reach = [stepX, stepY].map((step) => (Math.abs(step) * TAPS) / 2 + 1) as [number, number];
  return stage([input], { reach }, ([{ data }], output, area) => {
    const sums = new Float64Array(area.width * channels);
    const columns = corners.map(({ right }) =>
      new Int32Array(sums.length).map(
        (_, at) =>
          wrapIndex(area.x + Math.floor(at / channels) + right, width, mode) * channels + (at % channels),
      ),
    );
    forEachRow(area, (y, left) => {
      sums.fill(0);
      for (const [index, { down, weight }] of corners.entries()) {
        const [row, offsets] = [wrapIndex(y + down, height, mode) * width * channels, columns[index]];
        for (let at = 0; at < sums.length; at++) sums[at] += weight * data[row + offsets[at]];
      }
      output.data.set(sums, (y * width + left) * channels);
    });
  });
}

export const directionalBlur = defineFilter({
  type: 'directional-blur',
  label: 'Directional blur',
  help: 'Smears the image evenly along a line, as for streaks and brushed metal.',
  group: 'Adjust',
  parameters: {
    length: length('Length', 'That of the streak which a point becomes', 0.05, 0.25),
    angle: number({
      label: 'Angle',
      help: 'Counter-clockwise from the horizontal.',
      min: -360,
      max: 360,
      slider: [0, 180],
      unit: '°',
      default: 0,
    }),
  },
  kinds: ['color', 'scalar', 'vector'],
  pointwise: false,
  plan([image], { length, angle }, { wraps }) {
    const { channels, width } = image;
    const direction = [Math.cos(radians(angle)), -Math.sin(radians(angle))];
    let result = channels % 2 === 0 ? mapTexels([image], channels, weighByAlpha) : image;
    // Each pass fills the gaps between the samples of the last, so the cost grows with the logarithm of the length.
    for (let span = length * width; span > 1; span /= TAPS) {
      result = averaged(
        result,
        direction.map((part) => (part * span) / TAPS),
        wraps,
      );
    }
    return channels % 2 === 0 ? mapTexels([result], channels, divideByAlpha) : result;
  },
});
