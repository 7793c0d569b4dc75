import type { MaterialJob } from '../bake/bake-material';
import type { BakeScene } from '../bake/scene/job';
import type { MaterialSource } from '../bake/scene/materials';
import { slotsInBake, type BakeObjects } from '../bake/scene/objects';
import { highFilesOf } from '../bake/settings/settings';
import type { Context } from '../jobs/context';
import type { Material } from '../layers/stack/material';
import { slotsOfMaterial } from '../layers/stack/material-slots';
import { projectMaterials } from '../project/baked-maps/project-materials';
import { materialOnMesh } from '../project/material-on-mesh';
import type { Project } from '../project/project';
import { fileMaterials } from './file-materials';
import { paintedControls } from './painted-maps';

/** Those that are not skipped, and that some object in the bake uses. */
export function materialsToBake(project: Project, scene: BakeScene, objects: BakeObjects): Material[] {
  const used = slotsInBake(scene.low, objects);
  return project.materials.filter(
    ({ id }) =>
      !project.bake.skippedMaterials.includes(id) &&
      slotsOfMaterial(project, scene.low.slots, id).some((slot) => used.has(slot)),
  );
}

/** The job for one of a project's materials, at its own size. */
export async function jobOf(
  context: Context,
  project: Project,
  material: Material,
  scene: BakeScene,
): Promise<MaterialJob> {
  return {
    scene,
    settings: { ...project.bake, results: [], objects: [], painted: {} },
    size: { width: material.width, height: material.height },
    slots: slotsOfMaterial(project, scene.low.slots, material.id),
    painted: await paintedControls(context, project, material),
  };
}

/** A high-poly has the materials of its files, and a mesh that is baked onto itself those of the project. */
export function materialSourceOf(project: Project): MaterialSource {
  const files = highFilesOf(project.bake);
  return files.length > 0
    ? fileMaterials(files)
    : projectMaterials(project, (id) => materialOnMesh(project, id));
}
