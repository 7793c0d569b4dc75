import { createImage, type FloatImage } from '../../../image/image';
import { defineTask } from '../../../jobs/task';

/**
 * A shape as it is stamped: square levels, each half as wide as the last, down to one texel. Their values are
 * multiplied by the coverage.
 */
export type Stamp = { shape: FloatImage; color?: FloatImage }[];

/** What is darker lies outside the shape. */
const BLACK = 1e-4;

/** The height, and the coverage. On the rim, that is the height over the greatest around it, as on a flat shape. */
function withCoverage({ width: side, data }: FloatImage): FloatImage {
  const result = createImage({ width: side, height: side }, 2, 32);
  for (let y = 0, at = 0; y < side; y++) {
    for (let x = 0; x < side; x++, at++) {
      if (!(data[at] > BLACK)) continue;
      const [left, right] = [data[x > 0 ? at - 1 : at], data[x < side - 1 ? at + 1 : at]];
      const [above, below] = [data[y > 0 ? at - side : at], data[y < side - 1 ? at + side : at]];
      const isRim = Math.min(left, right, above, below) <= BLACK;
      result.data[2 * at] = data[at];
      result.data[2 * at + 1] = isRim ? data[at] / Math.max(data[at], left, right, above, below) : 1;
    }
  }
  return result;
}

function covered(color: FloatImage, shape: FloatImage): FloatImage {
  const result = createImage(color, 3, 32);
  for (let at = 0; at < result.data.length; at++)
    result.data[at] = color.data[at] * shape.data[2 * Math.floor(at / 3) + 1];
  return result;
}

function halved({ width, channels, data }: FloatImage): FloatImage {
  const result = createImage({ width: width / 2, height: width / 2 }, channels, 32);
  const row = width * channels;
  for (let y = 0, out = 0; y < width; y += 2) {
    for (let x = 0; x < width; x += 2) {
      for (let at = y * row + x * channels, end = at + channels; at < end; at++)
        result.data[out++] =
          (data[at] + data[at + channels] + data[at + row] + data[at + row + channels]) / 4;
    }
  }
  return result;
}

/** The images are square, of one size that is a power of two. */
export const stampTask = defineTask('stamp', (given: { shape: FloatImage; color?: FloatImage }): Stamp => {
  const shape = withCoverage(given.shape);
  const levels: Stamp = [{ shape, color: given.color && covered(given.color, shape) }];
  for (let [last] = levels; last.shape.width > 1; last = levels[levels.length - 1])
    levels.push({ shape: halved(last.shape), color: last.color && halved(last.color) });
  return levels;
});
