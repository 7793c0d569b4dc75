import type { Mesh } from '../../mesh/mesh';
import { withCornerValues } from '../../mesh/weld';
import type { ChartLayout } from './lay-out';
import type { AtlasModel } from './load-model';

/**
 * The model's mesh with its UVs on the atlas, and one material slot. Charts are only moved and scaled, never turned
 * or mirrored, so tangents and tangent-space normals stay right as they are.
 */
export function meshOnAtlas(
  { mesh, sources }: AtlasModel,
  { page, gutter, charts }: ChartLayout,
  slot: string,
): Mesh {
  const { indices } = mesh;
  const uvs = new Float32Array(2 * indices.length);
  const colors = sources.some(({ material }) => material.shading.vertexColors) ? mesh.colors : undefined;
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
  return withCornerValues({ ...mesh, colors, parts, slots: [slot] }, 'uvs', uvs);
}
