// A stencil is an image that lay over the view while a stroke was painted. The stroke keeps the projection.
import * as z from 'zod';

const row = z.tuple([z.number(), z.number(), z.number(), z.number()]);

export const stencilSchema = z.strictObject({
  file: z.string().min(1),
  /** A mask lets paint through its alpha, or else its brightness. `colors` paints the image on the color channels. */
  use: z.enum(['mask', 'inverted', 'colors']).default('mask'),
  repeat: z.boolean().default(false),
  /** What is projected: a point of the frame, or (u, v, 0) for a stroke in the 2D view. */
  from: z.enum(['frame', 'uv']).default('frame'),
  /** Rows that take (x, y, z, 1) to (s, t, w). The image spans s / w and t / w from 0 to 1, with t up. */
  projection: z.tuple([row, row, row]),
});

export type Stencil = z.output<typeof stencilSchema>;
