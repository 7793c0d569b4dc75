import type { ExportedMesh } from '../../export/targets/documents';
import { stemOf } from '../../files/path-parts';
import { editScene, writeAtlasUvs } from '../../formats/meshes/scene';
import { writeGlb } from '../../formats/meshes/write/write-glb';
import type { Mesh, MeshPart } from '../../mesh/mesh';
import { withCornerValues } from '../../mesh/weld';
import type { ChartLayout } from './lay-out';
import type { AtlasModel } from './load-model';

/** The model with its UVs on the atlas and one material slot, ready to be written. */
export function meshOnAtlas(
  model: AtlasModel,
  layout: ChartLayout,
  { slot, needsTangents }: { slot: string; needsTangents: boolean },
): ExportedMesh {
  const { file, scene, origins, sources } = model;
  const mesh = moveUvs(model, layout, slot);
  const tinted = new Set(
    sources.flatMap(({ material }) => (material.shading.vertexColors ? material.slots : [])),
  );
  const tintedParts = new Set(mesh.parts.filter((_, index) => tinted.has(model.mesh.parts[index].slot)));
  const isTinted = (part: MeshPart): boolean => tintedParts.has(part);
  return {
    name: stemOf(file),
    mesh: tinted.size > 0 ? mesh : { ...mesh, colors: undefined },
    materialOfSlot: [0],
    async toGlb(context, library) {
      if (!scene) return writeGlb(mesh, library, isTinted);
      const edited = { mesh, origins, isTinted, needsTangents };
      return editScene(context, scene, (draft) => writeAtlasUvs(context, scene, draft, edited, library));
    },
  };
}

/** Charts are only moved and scaled, never rotated or mirrored, so tangents and tangent-space normals stay right. */
function moveUvs({ mesh, sources }: AtlasModel, { page, gutter, charts }: ChartLayout, slot: string): Mesh {
  const { indices } = mesh;
  const uvs = new Float32Array(2 * indices.length);
  for (const { triangles, tile, texels, cell } of charts.filter(({ source }) => sources.includes(source))) {
    for (const triangle of triangles) {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        const x = mesh.uvs[2 * indices[corner]] * tile.width - texels.x;
        const y = (1 - mesh.uvs[2 * indices[corner] + 1]) * tile.height - texels.y;
        uvs[2 * corner] = (cell.x + gutter + x) / page.width;
        uvs[2 * corner + 1] = 1 - (cell.y + gutter + y) / page.height;
      }
    }
  }
  const parts = mesh.parts.map((part) => ({ ...part, slot: 0 }));
  return withCornerValues({ ...mesh, parts, slots: [slot] }, 'uvs', uvs);
}
