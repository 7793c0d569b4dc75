import type { Band } from '../../image/bands';
import type { Size } from '../../image/image';
import { defineTask } from '../../jobs/task';
import { withoutHelperObjects } from '../../mesh/helper-objects';
import { interpolate } from '../../mesh/interpolate';
import type { Mesh } from '../../mesh/mesh';
import { forEachCoveredSpan } from '../../mesh/rasterize-uvs';
import { faceCode } from '../blocks/surface-map';

interface SurfaceBand extends Band {
  mesh: Mesh;
  size: Size;
  uvSet: 0 | 1;
  slots: number[];
  /** Of the whole map. Both start out as zeros. */
  codes: Int32Array;
  coverage: Uint8Array;
}

/** Writes the codes of some rows before they are padded, and marks the texels that have one. */
export const mapSurfaceTask = defineTask('map-surface', (band: SurfaceBand) => {
  const { mesh, size, uvSet, slots, codes, coverage, top, bottom } = band;
  const { width, height } = size;
  const { indices } = mesh;
  const uvs = (uvSet === 1 && mesh.uvs2) || mesh.uvs || new Float32Array(0);
  const layout = { uvs, indices };
  const rectangle = { x: 0, y: top, width, height: bottom - top };
  const uv = new Float64Array(2);
  // Collision hulls and lower levels of detail get only the texels that nothing else covers.
  for (const drawn of new Set([withoutHelperObjects(mesh), mesh])) {
    forEachCoveredSpan(drawn, size, { uvSet, slots, rectangle }, (inBand, triangle, baryU, baryV, length) => {
      const first = top * width + inBand;
      interpolate(uvs, 2, indices, triangle, baryU, baryV, uv, 0);
      const row = (first / width) | 0;
      const tileU = Math.round(uv[0] - (first - row * width + 0.5) / width);
      const code = faceCode(layout, triangle, tileU, Math.round(uv[1] - 1 + (row + 0.5) / height));
      for (let texel = first; texel < first + length; texel++) {
        if (coverage[texel]) continue;
        coverage[texel] = 1;
        codes[texel] = code;
      }
    });
  }
});
