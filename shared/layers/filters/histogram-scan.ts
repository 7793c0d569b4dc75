import { saturate } from '../../math/scalar';
import { share } from './controls';
import { defineFilter } from './filter';

export const histogramScan = defineFilter({
  type: 'histogram-scan',
  label: 'Histogram scan',
  help: 'Makes a mask of the lightest tones, which grows from none of the image to all of it.',
  group: 'Adjust',
  parameters: {
    position: share('Position', 'How much of the range of tones turns white.', 0.5),
    contrast: share('Contrast', 'How hard the edge of the mask is.', 0.8),
  },
  kinds: ['scalar'],
  pointwise: true,
  apply(image, { position, contrast }) {
    const { data, channels } = image;
    const width = Math.max(1 - contrast, 1e-4);
    const black = 1 - position * (1 + width);
    for (let at = 0; at < data.length; at += channels) data[at] = saturate((data[at] - black) / width);
    return image;
  },
});
