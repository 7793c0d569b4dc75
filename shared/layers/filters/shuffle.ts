import { choice } from '../../parameters/parameters';
import { defineFilter } from './filter';
import { fromTones, toTones } from './tones';

/** The first five are the inputs, and the other five their inverses in the same order. */
const INPUTS = {
  red: 'Red',
  green: 'Green',
  blue: 'Blue',
  alpha: 'Alpha',
  white: 'White',
  'inverted-red': 'Inverted red',
  'inverted-green': 'Inverted green',
  'inverted-blue': 'Inverted blue',
  'inverted-alpha': 'Inverted alpha',
  black: 'Black',
} as const;

type Input = keyof typeof INPUTS;

function takenFrom(own: Input): ReturnType<typeof choice<Input>> {
  return choice({ label: INPUTS[own], help: `What becomes the new ${own}.`, options: INPUTS, default: own });
}

export const shuffle = defineFilter({
  type: 'shuffle',
  label: 'Channel shuffle',
  help: 'Fills each component from any other, as a file would store them. In a normal map it swaps and flips axes.',
  group: 'Adjust',
  parameters: {
    red: takenFrom('red'),
    green: takenFrom('green'),
    blue: takenFrom('blue'),
    alpha: takenFrom('alpha'),
  },
  kinds: ['color', 'vector'],
  pointwise: true,
  apply(image, { red, green, blue, alpha }, { kind }) {
    const { data, channels } = toTones(image, kind);
    const inputs = [red, green, blue, alpha].map((input) => Object.keys(INPUTS).indexOf(input));
    const stored = new Float64Array(10).fill(1);
    const signed = kind === 'vector' ? 3 : 0;
    for (let at = 0; at < data.length; at += channels) {
      for (let i = 0; i < channels; i++) stored[i] = i < signed ? (data[at + i] + 1) / 2 : data[at + i];
      for (let i = 0; i < 5; i++) stored[5 + i] = Math.max(1 - stored[i], 0);
      for (let i = 0; i < channels; i++)
        data[at + i] = i < signed ? 2 * stored[inputs[i]] - 1 : stored[inputs[i]];
    }
    return fromTones(image, kind);
  },
});
