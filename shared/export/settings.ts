import * as z from 'zod';

export const exportSettingsSchema = z.strictObject({}).prefault({});
