import type { MaterialOnMesh } from '../layers/stack/material-on-mesh';
import { materialOfSlot, slotsOfMaterial } from '../layers/stack/material-slots';
import { bakeResultOf, obtainBakedMap } from './baked-maps/baked-map';
import { materialById } from './find-materials';
import type { Project } from './project';

/**
 * One of the project's materials, in the form that the compositor takes.
 * @example const { diffuse } = await evaluateMaterial(context, materialOnMesh(project, id), { size: 512 });
 */
export function materialOnMesh(project: Project, materialId: string): MaterialOnMesh {
  const material = materialById(project, materialId);
  return {
    material,
    mesh: project.mesh,
    frame: project.frame,
    slotsAmong: (slots) => slotsOfMaterial(project, slots, materialId),
    otherTile(slot) {
      const { id, tileOf } = materialOfSlot(project, slot);
      return tileOf && tileOf.material === material.tileOf?.material
        ? materialOnMesh(project, id)
        : undefined;
    },
    curvature: {
      radius: project.bake.curvature.radius,
      isOfHighPoly: Boolean(project.bake.high.file && bakeResultOf(project, materialId, 'curvature')),
    },
    loadBakedMap: (context, map, uvSet) => obtainBakedMap(context, project, materialId, map, uvSet),
  };
}
