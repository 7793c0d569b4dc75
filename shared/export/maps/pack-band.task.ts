import type { Band } from '../../image/bands';
import type { FloatImage, Image } from '../../image/image';
import { writeRow } from '../../image/rows';
import { defineTask } from '../../jobs/task';
import type { ColorEncoding } from '../../math/color';

/** One component of the target: `offset + scale * value`. */
export interface PackInput {
  /** Of the target's size, or 1 x 1. */
  image: FloatImage;
  part: number;
  scale: number;
  offset: number;
}

interface PackBandInput extends Band {
  feeds: PackInput[];
  target: Image;
  encoding: ColorEncoding;
}

export interface Range {
  min: number;
  max: number;
}

/** Gives the range of each component, before it is clamped to what the target stores. */
export const packBandTask = defineTask(
  'pack-band',
  ({ feeds, target, encoding, top, bottom }: PackBandInput): Range[] => {
    const { width, channels } = target;
    const row = new Float32Array(width * channels);
    const ranges = feeds.map(() => ({ min: Infinity, max: -Infinity }));
    for (let y = top; y < bottom; y++) {
      feeds.forEach(({ image, part, scale, offset }, component) => {
        const { data } = image;
        const stride = data.length === image.channels ? 0 : image.channels;
        let { min, max } = ranges[component];
        for (
          let to = component, from = y * width * stride + part;
          to < row.length;
          to += channels, from += stride
        ) {
          const value = offset + scale * data[from];
          row[to] = value;
          if (value < min) min = value;
          if (value > max) max = value;
        }
        ranges[component] = { min, max };
      });
      writeRow(target, y, row, { encoding });
    }
    return ranges;
  },
);
