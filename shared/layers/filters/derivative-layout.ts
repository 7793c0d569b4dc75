import { blurred } from '../../image-processing/gaussian';
import { mapTexels } from '../../image-processing/stages';
import { heightsWithSlopes } from '../../normal-math/from-height';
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
  plan([image], { height, method, blur, invert }, { kind, wraps }) {
    const slopes = heightsWithSlopes(blurred(image, blur, wraps), {
      height: invert ? -height : height,
      method,
      wraps,
    });
    return mapTexels([slopes], slopes.channels, ([piece]) => {
      const { channels, data } = piece;
      for (let i = 0; i < data.length; i += channels) {
        if (invert) data[i] = 1 - data[i];
        data[i + 1] = 0.5 + 0.5 * data[i + 1];
        data[i + 2] = 0.5 + 0.5 * data[i + 2];
      }
      return fromTones(piece, kind);
    });
  },
});
