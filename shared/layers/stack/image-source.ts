import * as z from 'zod';
import { choice, color, flag, number } from '../../parameters/parameters';

export const imageSourceSchema = z.strictObject({
  kind: z.literal('image'),
  file: z.string().min(1),
  component: choice({
    label: 'Read',
    help: 'The part of the image to read, as from a packed map.',
    options: { rgb: 'Color', r: 'Red', g: 'Green', b: 'Blue', a: 'Alpha' },
    default: 'rgb',
  }),
  invert: flag({
    label: 'Invert',
    help: 'Reads 1 minus the value, as for gloss in roughness.',
    default: false,
  }),
  transparent: flag({
    label: 'Use transparency',
    help: "Lets the layers below show through the image's alpha.",
    default: true,
  }),
  encoding: choice({
    label: 'Encoding',
    help: 'Automatic reads 8 and 16 bits as sRGB in a color channel, and all else as linear.',
    options: { auto: 'Automatic', srgb: 'sRGB', linear: 'Linear' },
    default: 'auto',
  }),
  green: choice({
    label: 'Green',
    help: "The direction of a normal map's green.",
    options: { up: 'Y+ (OpenGL)', down: 'Y- (DirectX)' },
    default: 'up',
  }),
  tint: color({ label: 'Tint', help: 'Multiplies a color.', default: [1, 1, 1] }),
  strength: number({
    label: 'Strength',
    help: "Multiplies a value, or a normal map's slope.",
    min: -1000,
    max: 1000,
    slider: [0, 2],
    default: 1,
  }),
});
