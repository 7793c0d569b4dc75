import { allocateShared } from '../../jobs/shared-memory';
import { defineTask } from '../../jobs/task';
import { triangleCount, type Mesh } from '../../mesh/mesh';
import type { SurfaceMap } from '../blocks/surface-map';

interface Layout {
  mesh: Mesh;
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

export const measureStretchTask = defineTask(
  'measure-stretch',
  ({ mesh, uvSet, slots, scale }: Layout): Pick<SurfaceMap, 'stretch' | 'stretches'> => {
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
  },
);
