import { defineFilter } from './filter';
import { adjustTones } from './tones';

export const invert = defineFilter({
  type: 'invert',
  label: 'Invert',
  help: 'Swaps dark and light. In a normal map, it turns bumps into dents.',
  group: 'Adjust',
  parameters: {},
  kinds: ['color', 'scalar', 'vector'],
  pointwise: true,
  apply(image, _, { kind }) {
    const { data, channels } = image;
    if (kind === 'vector') {
      for (let i = 0; i < data.length; i += channels) {
        data[i] = -data[i];
        data[i + 1] = -data[i + 1];
      }
      return image;
    }
    return adjustTones(image, kind, (tones) => {
      for (let i = 0; i < tones.length; i++) tones[i] = Math.max(1 - tones[i], 0);
    });
  },
});
