import { normalsFromHeight } from '../../normals/from-height';
import { SLOPE_METHODS } from '../../normals/slopes';
import { choice, flag, number } from '../../parameters/parameters';
import { defineFilter } from './filter';

export const slopeParameters = {
  height: number({
    label: 'Strength',
    help: 'The height of white over black, in texture widths.',
    min: 0,
    max: 100,
    slider: [0, 0.1],
    default: 0.02,
  }),
  method: choice({
    label: 'Slopes',
    help: 'Forward and backward differences are the sharpest; Sobel and Scharr calm noise.',
    options: SLOPE_METHODS,
    default: 'central',
  }),
  invert: flag({ label: 'Invert', help: 'Takes black as high and white as low.', default: false }),
};

export const heightToNormal = defineFilter({
  type: 'height-to-normal',
  label: 'Height to normal',
  help: 'Reads the source as a height, and gives its tangent-space normals.',
  group: 'Maps from pictures',
  parameters: slopeParameters,
  kinds: ['vector'],
  reads: 'scalar',
  pointwise: false,
  apply: (image, { height, method, invert }, { wraps }) =>
    normalsFromHeight(image, { height: invert ? -height : height, method, wraps }),
});
