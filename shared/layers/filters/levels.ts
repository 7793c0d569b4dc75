import { saturate } from '../../math/scalar';
import { number, vector2 } from '../../parameters/parameters';
import { share } from './controls';
import { defineFilter } from './filter';
import { componentParameter, mapTones } from './tones';

export const levels = defineFilter({
  type: 'levels',
  label: 'Levels',
  help: 'Stretches a range of tones over the output range, and bends the middle ones.',
  group: 'Adjust',
  parameters: {
    component: componentParameter,
    black: share('Black', 'The tone that becomes the low end of the output.', 0),
    gamma: number({
      label: 'Gamma',
      help: 'Above 1 lightens the middle tones, and below 1 darkens them.',
      min: 0.1,
      max: 10,
      logarithmic: true,
      default: 1,
    }),
    white: share('White', 'The tone that becomes the high end of the output.', 1),
    output: vector2({
      label: 'Output',
      help: 'The tones that black and white become. Swap them to invert.',
      axes: ['Low', 'High'],
      min: 0,
      max: 1,
      default: [0, 1],
    }),
  },
  kinds: ['color', 'scalar'],
  pointwise: true,
  apply(image, { component, black, gamma, white, output: [low, high] }, { kind }) {
    // Where the two meet, it is a threshold.
    const scale = 1 / (white - black || 1e-9);
    return mapTones(image, kind, component, (tone) => {
      const stretched = saturate((tone - black) * scale);
      return low + (high - low) * (gamma === 1 ? stretched : stretched ** (1 / gamma));
    });
  },
});
