import * as z from 'zod';
import { create } from 'zustand';
import { preference, setPreference } from '../host/preferences';

const keysSchema = z.record(z.string(), z.array(z.string())).catch({});

/** The shortcuts that the artist changed, by the command's id. An empty list removes a command's keys. */
export const useCustomKeys = create<{ byCommand: Readonly<Record<string, string[] | undefined>> }>(() => ({
  byCommand: keysSchema.parse(preference('keys', {})),
}));

useCustomKeys.subscribe(({ byCommand }) => setPreference('keys', byCommand));
