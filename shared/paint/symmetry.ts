import { mat4, vec3 } from 'gl-matrix';
import type { Vector3 } from '../mesh/mesh';
import type { Brush } from './paint';

type Symmetric = Pick<Brush, 'mirror' | 'radial' | 'radialAxis' | 'wrap'>;

const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

/** The transform of each copy of a stroke, about the frame's center. The first is the stroke itself. */
export function symmetriesOf({ mirror, radial, radialAxis, wrap }: Symmetric): mat4[] {
  const axis = AXES[wrap ? 'z' : radialAxis];
  const turns = Array.from({ length: radial }, (_, copy) =>
    mat4.fromRotation([], (2 * Math.PI * copy) / radial, axis),
  );
  // A stroke that wraps lies in the plane z = 0, and so is its own image across it.
  if (mirror === 'none' || (wrap && mirror === 'z')) return turns;
  const flip = mat4.fromScaling(
    [],
    AXES[mirror].map((along) => 1 - 2 * along),
  );
  return turns.flatMap((turn) => [turn, mat4.multiply([], turn, flip)]);
}

export function transformed(matrix: mat4, point: Readonly<Vector3>): Vector3 {
  return vec3.transformMat4([0, 0, 0], point, matrix) as Vector3;
}
