import * as z from 'zod';
import { samplingSchema } from '../../appearance/sampling';
import { shadingSchema } from '../../appearance/shading';
import { CHANNELS } from '../../channels/channels';
import { channelNamesSchema } from '../../channels/own-channels';
import { idSchema } from '../../parameters/id';
import { choice, number } from '../../parameters/parameters';
import { tileSchema } from '../../parameters/tile';
import { LIMITS } from '../../problems/limits';
import { layerSchema } from './layer';

const side = { min: 1, max: LIMITS.imageSide, default: 1024, integer: true, unit: 'px' };
const tileSide = z.number().int().min(side.min).max(side.max);

export const materialSchema = z.strictObject({
  id: idSchema,
  /** Names the exported files. */
  name: z.string(),
  /** The mesh's material slot that it covers. */
  slot: z.string(),
  width: number({ ...side, label: 'Width', help: 'The width of the textures.' }),
  height: number({ ...side, label: 'Height', help: 'The height of the textures.' }),
  /** Each UV tile has textures of its own. Otherwise UVs outside the unit square wrap, as `sampling` says. */
  udim: z.boolean().optional(),
  /** The tiles whose size is not the material's. */
  tileSizes: z.array(z.strictObject({ tile: tileSchema, width: tileSide, height: tileSide })).optional(),
  normalSpace: choice({
    label: 'Normal space',
    help: 'The space of the normal channel, and so of the normal maps that feed it. It converts nothing.',
    options: { tangent: 'Tangent', object: 'Object' },
    default: 'tangent',
  }),
  /** The channels that are laid out on the mesh's second UV set. */
  secondUvChannels: z.array(z.enum(CHANNELS)).default([]),
  /** The artist's names for the channels of their own. */
  channelNames: channelNamesSchema,
  shading: shadingSchema,
  sampling: samplingSchema,
  /** Bottom layer first. */
  layers: z.array(layerSchema).default([]),
});

export type Material = z.output<typeof materialSchema> & {
  /** Set only in a split project: the id of the UDIM material that this is one tile of. */
  tileOf?: { material: string; tile: number };
};
export type MaterialInput = z.input<typeof materialSchema>;
