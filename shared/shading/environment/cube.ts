// Cube maps as OpenGL, Direct3D and KTX lay them out. Faces come in the order +X, -X, +Y, -Y, +Z, -Z.
import type { Vector3 } from '../../mesh/mesh';

/** For each face: its axis, and the directions in which its texels run to the right and down. */
// prettier-ignore
export const CUBE_FACES: readonly { axis: Vector3; right: Vector3; down: Vector3 }[] = [
  { axis: [1, 0, 0], right: [0, 0, -1], down: [0, -1, 0] },
  { axis: [-1, 0, 0], right: [0, 0, 1], down: [0, -1, 0] },
  { axis: [0, 1, 0], right: [1, 0, 0], down: [0, 0, 1] },
  { axis: [0, -1, 0], right: [1, 0, 0], down: [0, 0, -1] },
  { axis: [0, 0, 1], right: [1, 0, 0], down: [0, -1, 0] },
  { axis: [0, 0, -1], right: [-1, 0, 0], down: [0, -1, 0] },
];

/** The face of the direction's largest component. */
export function cubeFaceOf([x, y, z]: Readonly<Vector3>): number {
  if (Math.abs(x) >= Math.abs(y) && Math.abs(x) >= Math.abs(z)) return x > 0 ? 0 : 1;
  if (Math.abs(y) >= Math.abs(z)) return y > 0 ? 2 : 3;
  return z > 0 ? 4 : 5;
}
