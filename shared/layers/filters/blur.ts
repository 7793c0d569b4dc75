import { blurred } from '../../image-processing/gaussian';
import { length } from './controls';
import { defineFilter } from './filter';

export const blur = defineFilter({
  type: 'blur',
  label: 'Blur',
  help: 'A Gaussian blur. Colors mix in linear light, and weighted by alpha.',
  group: 'Adjust',
  parameters: { radius: length('Radius', 'The standard deviation', 0.004, 0.05) },
  kinds: ['color', 'scalar', 'vector'],
  pointwise: false,
  plan: ([image], { radius }, { wraps }) => blurred(image, radius, wraps),
});
