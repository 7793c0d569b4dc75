import { vec3 } from 'gl-matrix';
import type { Mesh, Vector3 } from './mesh';

interface Areas {
  surface: number;
  uv: number;
}

/** For each slot: its area, and that of its UVs. */
export function slotAreas({ positions, uvs, indices, parts, slots }: Mesh): Areas[] {
  const areas = slots.map(() => ({ surface: 0, uv: 0 }));
  const [first, second]: Vector3[] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  for (const { slot, firstTriangle, triangleCount: count } of parts) {
    for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + count); corner += 3) {
      const [a, b, c] = [indices[corner], indices[corner + 1], indices[corner + 2]];
      for (let axis = 0; axis < 3; axis++) {
        first[axis] = positions[3 * b + axis] - positions[3 * a + axis];
        second[axis] = positions[3 * c + axis] - positions[3 * a + axis];
      }
      areas[slot].surface += vec3.length(vec3.cross(first, first, second)) / 2;
      if (!uvs) continue;
      const [u, v] = [uvs[2 * a], uvs[2 * a + 1]];
      areas[slot].uv +=
        Math.abs((uvs[2 * b] - u) * (uvs[2 * c + 1] - v) - (uvs[2 * c] - u) * (uvs[2 * b + 1] - v)) / 2;
    }
  }
  return areas;
}

/** How much surface one unit of UV spans on these, on average. It is 0 where they have no UVs. */
export function textureWidthOf(areas: readonly Areas[]): number {
  const [surface, uv] = (['surface', 'uv'] as const).map((key) =>
    areas.reduce((sum, each) => sum + each[key], 0),
  );
  return uv > 0 ? Math.sqrt(surface / uv) : 0;
}

/** Of some slots. A mesh without a unit is taken to be in meters, and one without UVs to be one texture wide. */
export function metersPerTextureWidth(mesh: Mesh, slots: readonly number[]): number {
  const areas = slotAreas(mesh);
  return textureWidthOf(slots.map((slot) => areas[slot])) * (mesh.metersPerUnit ?? 1) || 1;
}
