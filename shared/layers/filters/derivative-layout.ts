import { gaussianBlur } from '../../image-processing/gaussian';
import { imageLike } from '../../image-processing/planes';
import { forEachSlopeRow } from '../../normal-math/slopes';
import { slopeParameters } from './controls';
import { defineFilter } from './filter';
import { fromTones } from './tones';

export const derivativeLayout = defineFilter({
  type: 'derivative-layout',
  label: 'Derivative layout',
  help: 'Stores a height in red, and its slopes along u and v in green and blue, each as (slope + 1) / 2.',
  group: 'Maps from pictures',
  beforeProjection: true,
  parameters: slopeParameters,
  kinds: ['color'],
  reads: 'scalar',
  channels: ['diffuse'],
  givesData: true,
  pointwise: false,
  apply(image, { height, method, blur, invert }, { kind, wraps }) {
    const heights = gaussianBlur(image, blur, wraps);
    const layout = imageLike(heights, 3);
    const { width, channels, data } = layout;
    forEachSlopeRow(heights, { height: invert ? -height : height, method, wraps }, (y, alongU, alongV) => {
      for (let x = 0, texel = y * width; x < width; x++, texel++) {
        const value = heights.data[texel * heights.channels];
        data[texel * channels] = invert ? 1 - value : value;
        data[texel * channels + 1] = 0.5 + 0.5 * alongU[x];
        data[texel * channels + 2] = 0.5 + 0.5 * alongV[x];
      }
    });
    return fromTones(layout, kind);
  },
});
