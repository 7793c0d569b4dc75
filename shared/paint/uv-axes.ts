import type { Mesh, Vector3 } from '../mesh/mesh';

/** The ways in space that one unit of U and one of V go on a triangle. They are zero where it has no area in UV. */
export function uvAxesOf(
  { positions, uvs, indices }: Pick<Mesh, 'positions' | 'uvs' | 'indices'>,
  triangle: number,
): [u: Vector3, v: Vector3] {
  const a = indices[3 * triangle];
  const b = indices[3 * triangle + 1];
  const c = indices[3 * triangle + 2];
  const axes: [Vector3, Vector3] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  if (!uvs) return axes;
  const runB = uvs[2 * b] - uvs[2 * a];
  const runC = uvs[2 * c] - uvs[2 * a];
  const riseB = uvs[2 * b + 1] - uvs[2 * a + 1];
  const riseC = uvs[2 * c + 1] - uvs[2 * a + 1];
  const area = runB * riseC - riseB * runC;
  for (let axis = 0; axis < 3 && area !== 0; axis++) {
    const toB = positions[3 * b + axis] - positions[3 * a + axis];
    const toC = positions[3 * c + axis] - positions[3 * a + axis];
    axes[0][axis] = (riseC * toB - riseB * toC) / area;
    axes[1][axis] = (runB * toC - runC * toB) / area;
  }
  return axes;
}
