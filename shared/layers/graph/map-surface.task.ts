import type { Size } from '../../image/image';
import { allocateShared } from '../../jobs/shared-memory';
import { defineTask } from '../../jobs/task';
import { withoutHelperObjects } from '../../mesh/helper-objects';
import { interpolate } from '../../mesh/interpolate';
import { triangleCount, type Mesh } from '../../mesh/mesh';
import { forEachCoveredSpan } from '../../mesh/rasterize-uvs';
import { faceCode, type SurfaceMap } from '../blocks/surface-map';

interface SurfaceMapInput {
  mesh: Mesh;
  size: Size;
  uvSet: 0 | 1;
  slots: number[];
  /** Mesh sizes per unit of the mesh. */
  scale: number;
}

/** The area of a triangle in space and in UV, both doubled. */
function areasOf({ positions, indices }: Mesh, uvs: Float32Array, triangle: number): [number, number] {
  const [a, b, c] = [indices[3 * triangle], indices[3 * triangle + 1], indices[3 * triangle + 2]];
  const cross = (values: Float32Array, stride: number, x: number, y: number): number =>
    (values[stride * b + x] - values[stride * a + x]) * (values[stride * c + y] - values[stride * a + y]) -
    (values[stride * b + y] - values[stride * a + y]) * (values[stride * c + x] - values[stride * a + x]);
  const [x, y, z] = [cross(positions, 3, 1, 2), cross(positions, 3, 2, 0), cross(positions, 3, 0, 1)];
  return [Math.sqrt(x * x + y * y + z * z), Math.abs(cross(uvs, 2, 0, 1))];
}

function measureStretch({
  mesh,
  uvSet,
  slots,
  scale,
}: SurfaceMapInput): Pick<SurfaceMap, 'stretch' | 'stretches'> {
  const stretches = allocateShared(Float32Array, triangleCount(mesh));
  const uvs = (uvSet === 1 && mesh.uvs2) || mesh.uvs;
  let [inSpace, inUv] = [0, 0];
  for (const { slot, firstTriangle, triangleCount } of mesh.parts) {
    if (!uvs || !slots.includes(slot)) continue;
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
      const [area, uvArea] = areasOf(mesh, uvs, triangle);
      if (!(uvArea > 0 && area < Infinity)) continue;
      stretches[triangle] = scale * Math.sqrt(area / uvArea);
      inSpace += area;
      inUv += uvArea;
    }
  }
  return { stretches, stretch: inSpace > 0 ? scale * Math.sqrt(inSpace / inUv) : 1 };
}

/** Returns the map before it is padded, and the texels that it covers. */
export const mapSurfaceTask = defineTask('map-surface', (mapping: SurfaceMapInput) => {
  const { mesh, size, uvSet, slots } = mapping;
  const { width, height } = size;
  const { indices } = mesh;
  const uvs = (uvSet === 1 && mesh.uvs2) || mesh.uvs || new Float32Array(0);
  const layout = { uvs, indices };
  const codes = allocateShared(Int32Array, width * height);
  const coverage = allocateShared(Uint8Array, width * height);
  const uv = new Float64Array(2);
  // Collision hulls and lower levels of detail get only the texels that nothing else covers.
  for (const drawn of new Set([withoutHelperObjects(mesh), mesh])) {
    forEachCoveredSpan(drawn, size, { uvSet, slots }, (first, triangle, baryU, baryV, length) => {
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
  return { codes, coverage, isEmpty: !coverage.includes(1), ...measureStretch(mapping) };
});
