import * as z from 'zod';
import { samplingSchema } from '../../appearance/sampling';
import { shadingSchema } from '../../appearance/shading';
import { CHANNELS } from '../../channels/channels';
import { idSchema } from '../../parameters/id';
import { choice, number } from '../../parameters/parameters';
import { LIMITS } from '../../problems/limits';
import { layerSchema } from './layer';

const side = { min: 1, max: LIMITS.imageSide, default: 1024, integer: true, unit: 'px' };

export const materialSchema = z.strictObject({
  id: idSchema,
  /** Names the exported files. */
  name: z.string(),
  /** The mesh's material slot that it covers. */
  slot: z.string(),
  width: number({ ...side, label: 'Width', help: 'The width of the textures.' }),
  height: number({ ...side, label: 'Height', help: 'The height of the textures.' }),
  normalSpace: choice({
    label: 'Normal space',
    help: 'The space of the normal channel, and so of the normal maps that feed it. It converts nothing.',
    options: { tangent: 'Tangent', object: 'Object' },
    default: 'tangent',
  }),
  /** The channels that are laid out on the mesh's second UV set. */
  secondUvChannels: z.array(z.enum(CHANNELS)).default([]),
  shading: shadingSchema,
  sampling: samplingSchema,
  /** Bottom layer first. */
  layers: z.array(layerSchema).default([]),
});

export type Material = z.output<typeof materialSchema>;
export type MaterialInput = z.input<typeof materialSchema>;
