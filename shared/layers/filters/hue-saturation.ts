import { saturate } from '../../math/scalar';
import { flag, number } from '../../parameters/parameters';
import { defineFilter } from './filter';
import { adjustTones } from './tones';

const signed = { min: -1, max: 1, default: 0 };

export const hueSaturation = defineFilter({
  type: 'hue-saturation',
  label: 'Hue and saturation',
  help: 'Changes colors in the hue, saturation and lightness model.',
  group: 'Adjust',
  parameters: {
    hue: number({
      label: 'Hue',
      help: 'Turns the color wheel: by 120, red becomes green.',
      min: -180,
      max: 180,
      unit: '°',
      default: 0,
    }),
    saturation: number({ ...signed, label: 'Saturation', help: '-1 is gray, and 1 doubles the saturation.' }),
    lightness: number({ ...signed, label: 'Lightness', help: 'Mixes toward black at -1, and white at 1.' }),
    colorize: flag({
      label: 'Colorize',
      help: 'Starts every texel from a half-saturated red, so that all get one hue.',
      default: false,
    }),
  },
  kinds: ['color'],
  channels: ['diffuse', 'glow'],
  pointwise: true,
  apply: (image, { hue, saturation, lightness, colorize }, { kind }) =>
    adjustTones(image, kind, (tones) => {
      for (let i = 0; i < tones.length; i += 3) {
        const high = Math.max(tones[i], tones[i + 1], tones[i + 2]);
        const low = Math.min(tones[i], tones[i + 1], tones[i + 2]);
        const middle = (high + low) / 2;
        // The most chroma that this lightness has room for. An HDR color is its own white.
        const room = 2 * Math.min(middle, Math.max(high, 1) - middle);
        const chroma = Math.min(
          (colorize ? room / 2 : high - low) * (1 + saturation),
          Math.max(room, high - low),
        );
        const sector = (colorize ? 0 : sectorOf(tones, i, high, low)) + hue / 60;
        for (let component = 0; component < 3; component++) {
          const away = Math.abs(((sector - 2 * component + 15) % 6) - 3);
          const tone = middle + chroma * (saturate(2 - away) - 0.5);
          tones[i + component] = tone + lightness * (lightness < 0 ? tone : Math.max(1 - tone, 0));
        }
      }
    }),
});

/** The hue in sixths of the wheel, from -1 to 5. */
function sectorOf(tones: Float64Array, at: number, high: number, low: number): number {
  if (high === low) return 0;
  const strongest = tones[at] === high ? 0 : tones[at + 1] === high ? 1 : 2;
  return (
    2 * strongest + (tones[at + ((strongest + 1) % 3)] - tones[at + ((strongest + 2) % 3)]) / (high - low)
  );
}
