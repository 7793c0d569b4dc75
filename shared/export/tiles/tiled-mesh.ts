import { writeGlb } from '../../formats/meshes/write/write-glb';
import type { Context } from '../../jobs/context';
import type { Mesh } from '../../mesh/mesh';
import { unsplit } from '../../mesh/mesh-source';
import { splitByTile } from '../../mesh/split-by-tile';
import type { Project } from '../../project/project';
import { exportedNameOf, type ExportMaterial } from '../inputs/export-material';
import type { ExportedMesh } from '../targets/documents';
import { movedOntoPages } from './tile-atlas';

/**
 * The mesh of a split project with a slot for each exported material, and the UVs that their textures need.
 * `plain` is that mesh as the project has it.
 */
export function tiledMeshOf(
  project: Project,
  plain: ExportedMesh,
  materials: readonly ExportMaterial[],
): ExportedMesh {
  const source = project.mesh;
  const indexOf = (slot: string): number =>
    Math.max(
      materials.findIndex(({ slots }) => slots.includes(plain.mesh.slots.indexOf(slot))),
      0,
    );
  function arranged(split: Mesh): Mesh {
    const moved = movedOntoPages(split, materials);
    const indices = split.slots.map(indexOf);
    const parts = moved.parts.map((part) => ({ ...part, slot: indices[part.slot] }));
    return { ...moved, parts, slots: materials.map(exportedNameOf) };
  }
  const mesh = arranged(plain.mesh);
  const tints = materials.map(({ shading }) => shading.vertexColors);
  return {
    name: plain.name,
    mesh,
    materialOfSlot: [...materials.keys()],
    async toGlb(context: Context, library) {
      const scenes = await import('../../formats/meshes/scene');
      const scene = await scenes.openScene(context, unsplit(source));
      const { uvs, ...whole } = scene ? scenes.sceneMeshOf(scene) : plain.mesh;
      if (!scene || !uvs || source.kind !== 'file') return writeGlb(mesh, library, ({ slot }) => tints[slot]);
      const split = splitByTile({ ...whole, uvs }, source.tiled ?? []);
      const own = { ...library, keepSourceLobes: project.export.keepSourceLobes };
      return scenes.editScene(context, scene, (draft) =>
        scenes.writeTiles(context, scene, draft, { ...split, mesh: arranged(split.mesh) }, own, tints),
      );
    },
  };
}
