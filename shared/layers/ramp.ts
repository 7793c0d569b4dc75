import * as z from 'zod';
import { choice, colorSchema } from '../parameters/parameters';

export const MAX_RAMP_STOPS = 64;

/** Maps a value from 0 to 1 to a color. Stops are mixed in linear light, and may be in any order. */
export const rampSchema = z.strictObject({
  interpolation: choice({
    label: 'Between stops',
    help: 'How one color passes into the next.',
    options: { linear: 'Linear', smooth: 'Smooth', constant: 'Constant' },
    default: 'linear',
  }),
  stops: z
    .array(z.strictObject({ position: z.number().min(0).max(1), color: colorSchema }))
    .min(1)
    .max(MAX_RAMP_STOPS),
});

export type Ramp = z.output<typeof rampSchema>;
