import type { Migration } from '../migration';

/** Format 1 ignored color profiles, premultiplication and swizzles, and computed no Z for a normal map. */
export const migration: Migration = {
  source(source) {
    if (source.kind === 'image') source.asStored = true;
  },
};
