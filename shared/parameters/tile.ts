import * as z from 'zod';

/** The number of a UDIM tile: 1001 + u + 10 v. */
export const tileSchema = z.number().int().min(1001).max(2000);
