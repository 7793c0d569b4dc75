import { isJsonObject, type Migration } from '../migration';

/** An export of format 1 padded over the texels that a face covers only in part. */
export const migration: Migration = {
  project(project) {
    project.export ??= {};
    if (isJsonObject(project.export)) project.export.padRims = true;
  },
};
