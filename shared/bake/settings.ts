import * as z from 'zod';

export const bakeSettingsSchema = z.strictObject({}).prefault({});
