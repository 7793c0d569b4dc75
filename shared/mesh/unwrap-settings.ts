import * as z from 'zod';
import { choice, flag, number } from '../parameters/parameters';

export const unwrapSettingsSchema = z.strictObject({
  set: choice({
    label: 'UV set',
    help: 'The first set carries the textures, and is replaced. The second is for light maps, and leaves the first.',
    options: { first: 'First (textures)', second: 'Second (light maps)' },
    default: 'first',
  }),
  shared: flag({
    label: 'One layout',
    help: 'Packs all materials into one texture, in place of one each. A second set always is.',
    default: false,
    when: { set: ['first'] },
  }),
  flatten: flag({
    label: 'Flatten',
    help: "Gives each instance its own UVs, by writing plain objects without the file's hierarchy, rig or animations.",
    default: false,
  }),
  size: number({
    label: 'Texture size',
    help: 'The smallest size at which the textures will be used.',
    min: 64,
    max: 8192,
    integer: true,
    logarithmic: true,
    unit: 'px',
    default: 1024,
  }),
  padding: number({
    label: 'Padding',
    help: 'The gap between islands at that size.',
    min: 0,
    max: 64,
    integer: true,
    unit: 'px',
    default: 8,
  }),
});

export type UnwrapSettings = z.output<typeof unwrapSettingsSchema>;
