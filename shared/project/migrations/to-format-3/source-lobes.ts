import { isJsonObject, type Migration } from '../migration';

/** Format 2 had no channels for coat, sheen, transmission or anisotropy, and passed those of a glTF through to its GLB. */
export const migration: Migration = {
  project(project) {
    const { mesh } = project;
    if (!isJsonObject(mesh) || !/\.(gltf|glb)$/i.test(String(mesh.file))) return;
    project.export ??= {};
    if (isJsonObject(project.export)) project.export.keepSourceLobes = true;
  },
};
