import { reread } from '../formats/meshes/code-pages';
import { loadMesh } from '../formats/meshes/load-mesh';
import { loadModel } from '../formats/meshes/load-model';
import { writeGlb } from '../formats/meshes/write/write-glb';
import type { Context } from '../jobs/context';
import { materialOfSlot } from '../layers/stack/material-slots';
import type { Project } from '../project/project';
import type { ExportedMesh } from './targets/documents';

/** The project's mesh, to be written with its materials. A glTF or an FBX keeps its scene in a GLB. */
export async function exportedMeshOf(
  context: Context,
  project: Project,
  name: string,
): Promise<ExportedMesh> {
  const model = project.mesh.kind === 'file' ? await loadModel(context, project.mesh.file) : undefined;
  const loaded = await loadMesh(context, project.mesh);
  const mesh = {
    ...loaded,
    parts: loaded.parts.map((part) => ({ ...part, object: reread(part.object, model?.codePage) })),
  };
  const materials = mesh.slots.map((slot) => materialOfSlot(project, slot));
  const tints = materials.map(({ shading }) => shading.vertexColors);
  const { keepSourceLobes } = project.export;
  return {
    name,
    mesh,
    materialOfSlot: materials.map((material) => project.materials.indexOf(material)),
    async toGlb(own, library) {
      const scenes = model?.scene && (await import('../formats/meshes/scene'));
      const scene = await scenes?.openScene(own, project.mesh);
      if (!scenes || !scene) return writeGlb(mesh, library, ({ slot }) => tints[slot]);
      return scenes.editScene(own, scene, (draft) =>
        scenes.replaceMaterials(own, scene, draft, { ...library, keepSourceLobes }, tints),
      );
    },
  };
}
