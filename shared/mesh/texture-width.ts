import { vec3 } from 'gl-matrix';
import type { Mesh } from './mesh';
import { trianglesOfSlots } from './uv-tiling';

/** How much surface one unit of UV spans on some slots, on average. A mesh without a unit is taken to be in meters. */
export function metersPerTextureWidth(mesh: Mesh, slots: readonly number[]): number {
  const { positions, uvs, indices, metersPerUnit = 1 } = mesh;
  const [first, second] = [vec3.create(), vec3.create()];
  let [surface, texture] = [0, 0];
  for (const triangle of uvs ? trianglesOfSlots(mesh, slots) : []) {
    const [a, b, c] = indices.subarray(3 * triangle, 3 * triangle + 3);
    const areaIn = (values: Float32Array, width: number): number => {
      for (let axis = 0; axis < 3; axis++) {
        first[axis] = axis < width ? values[width * b + axis] - values[width * a + axis] : 0;
        second[axis] = axis < width ? values[width * c + axis] - values[width * a + axis] : 0;
      }
      return vec3.length(vec3.cross(first, first, second));
    };
    surface += areaIn(positions, 3);
    texture += areaIn(uvs as Float32Array, 2);
  }
  return Math.sqrt(surface / texture) * metersPerUnit || 1;
}
