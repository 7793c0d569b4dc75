import { isJsonObject, type Migration } from '../migration';

/** Format 1 let hulls and cards occlude in the maps that it baked for smart masks, and sampled only texel centers. */
export const migration: Migration = {
  project(project) {
    project.bake ??= {};
    if (isJsonObject(project.bake)) project.bake.quickBakes = 'format-1';
  },
};
