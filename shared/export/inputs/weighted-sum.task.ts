import type { Band } from '../../image/bands';
import type { FloatImage } from '../../image/image';
import { defineTask } from '../../jobs/task';
import type { Color } from '../../math/color';

export interface Term {
  /** Of the target's size, or 1 x 1. */
  image: FloatImage;
  weight: Color;
  /** What is read from an image with alpha. The default is its color. */
  read?: 'alpha' | 'premultiplied';
}

interface Sum extends Band {
  target: FloatImage;
  constant: Color;
  terms: Term[];
}

export const weightedSumTask = defineTask('weighted-sum', ({ target, constant, terms, top, bottom }: Sum) => {
  const { width, channels, data } = target;
  const [first, end] = [top * width, bottom * width];
  for (let part = 0; part < channels; part++) {
    for (let texel = first; texel < end; texel++) data[texel * channels + part] = constant[part];
    for (const { image, weight, read } of terms) {
      const values = image.data;
      const stride = values.length === image.channels ? 0 : image.channels;
      const offset = read === 'alpha' ? 3 : Math.min(part, image.channels - 1);
      const [factor, byAlpha] = [weight[part], read === 'premultiplied'];
      for (let texel = first; texel < end; texel++) {
        const value = factor * values[texel * stride + offset];
        data[texel * channels + part] += byAlpha ? value * values[texel * stride + 3] : value;
      }
    }
  }
});
