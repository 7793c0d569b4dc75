import { blurred } from '../../image-processing/gaussian';
import { componentsOf } from '../../image-processing/planes';
import { mapTexels } from '../../image-processing/stages';
import { number } from '../../parameters/parameters';
import { length } from './controls';
import { defineFilter } from './filter';
import { fromTones, toTones } from './tones';

export const sharpen = defineFilter({
  type: 'sharpen',
  label: 'Sharpen',
  help: 'An unsharp mask: adds the difference from a blurred copy.',
  group: 'Adjust',
  parameters: {
    amount: number({
      label: 'Amount',
      help: 'At 1, the contrast of fine detail doubles.',
      min: 0,
      max: 20,
      slider: [0, 4],
      default: 1,
    }),
    radius: length('Radius', 'The size of the detail to bring out', 0.0015, 0.02),
  },
  kinds: ['color', 'scalar', 'vector'],
  pointwise: false,
  plan([image], { amount, radius }, { kind, wraps }) {
    const { channels } = image;
    // In linear light, dark halos would be much stronger than light ones.
    const tones = kind === 'color' ? mapTexels([image], channels, ([piece]) => toTones(piece, kind)) : image;
    return mapTexels([blurred(tones, radius, wraps), tones], channels, ([{ data: around }, piece]) => {
      const { data } = piece;
      for (let component = 0; component < componentsOf(piece); component++) {
        for (let i = component; i < data.length; i += channels) {
          const sharp = data[i] + amount * (data[i] - around[i]);
          // A halo stays within 0 to 1, or within the texel's own value where that is HDR.
          const held = Math.min(Math.max(sharp, Math.min(data[i], 0)), Math.max(data[i], 1));
          data[i] = kind === 'vector' ? sharp : held;
        }
      }
      return fromTones(piece, kind);
    });
  },
});
