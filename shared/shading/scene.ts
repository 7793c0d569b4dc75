import * as z from 'zod';

export const sceneSchema = z.strictObject({}).prefault({});

export type Scene = z.output<typeof sceneSchema>;
