import { isJsonObject, type Migration } from '../migration';

/** Format 1 ignored color profiles, premultiplication and swizzles, and computed no Z for a normal map. */
export const migration: Migration = {
  project({ scene }) {
    const environment = isJsonObject(scene) && scene.environment;
    if (isJsonObject(environment) && environment.source === 'file') environment.asStored = true;
  },
  source(source) {
    if (source.kind === 'image') source.asStored = true;
  },
};
