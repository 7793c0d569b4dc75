import { loadModel } from '../formats/meshes/load-model';
import { step, type Context } from '../jobs/context';
import type { Material } from '../layers/stack/material';
import type { MeshSource } from '../mesh/mesh-source';
import { freshId } from '../parameters/id';
import type { Project } from '../project/project';
import { ensureFrame, settleFrame } from '../project/settle-frame';
import { fitMaterial } from './fit-material';
import { foldTilings } from './fold-tilings';
import { foldName } from './map-name';
import { materialsFromModel } from './material-from-model';
import { declaredTiles, settleTiles } from './settle-tiles';

/**
 * The project on another mesh, with every material and layer kept. A material stays on the slot of its name;
 * those that find none take the free slots in order; slots that are still free get the new file's own materials.
 */
export async function changeMesh(context: Context, project: Project, mesh: MeshSource): Promise<Project> {
  // A built-in mesh shows the first material, and the others keep their slots for the way back.
  if (mesh.kind === 'primitive') return { ...project, mesh };
  const model = await loadModel(step(context, 0, 0.7), mesh.file);
  const free = new Set(model.mesh.slots);
  const slotOf = new Map<Material, string>();
  const rules: ((material: Material, slot: string) => boolean)[] = [
    (material, slot) => material.slot === slot,
    (material, slot) => [material.slot, material.name].map(foldName).includes(foldName(slot)),
    () => true,
  ];
  for (const fits of rules) {
    for (const material of project.materials.filter((each) => !slotOf.has(each))) {
      const slot = [...free].find((each) => fits(material, each));
      if (slot !== undefined && free.delete(slot)) slotOf.set(material, slot);
    }
  }

  const materials = project.materials.map((material) => ({
    ...material,
    slot: slotOf.get(material) ?? material.slot,
  }));
  const wanted = { ...model, materials: model.materials.filter(({ name }) => free.has(name)) };
  for (const problem of model.problems) if (free.has(problem.material as string)) context.warn(problem);
  const added = await materialsFromModel(step(context, 0.7, 1), wanted, mesh.file);
  const source = foldTilings(mesh.file, model.mesh, added, project.mesh);
  for (const material of added) await fitMaterial(context, material);
  await settleTiles(context, added, { mesh: model.mesh, declared: declaredTiles(wanted.materials) });
  for (const material of added) {
    materials.push({
      ...material,
      id: freshId(
        'material',
        materials.map(({ id }) => id),
      ),
    });
  }
  const changed = {
    ...project,
    mesh: source,
    materials,
    frame: await ensureFrame(context, project),
  };
  return { ...changed, frame: await settleFrame(context, changed, true) };
}
