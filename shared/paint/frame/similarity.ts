// Transforms that scale evenly, turn and move. They are plain arrays, since gl-matrix would make 32-bit ones.
import { mat4, vec3 } from 'gl-matrix';
import type { Vector3 } from '../../mesh/mesh';

/** A column-major 4 x 4 matrix. */
export type Similarity = number[];

export const IDENTITY: Similarity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export function transformPoint(transform: Similarity, point: ArrayLike<number>): Vector3 {
  return vec3.transformMat4([0, 0, 0], [point[0], point[1], point[2]], transform) as Vector3;
}

/** Turns a direction, and keeps its length. */
export function turnVector(transform: Similarity, vector: ArrayLike<number>): Vector3 {
  const scale = scaleOf(transform);
  return [0, 1, 2].map(
    (row) =>
      (transform[row] * vector[0] + transform[4 + row] * vector[1] + transform[8 + row] * vector[2]) / scale,
  ) as Vector3;
}

export function scaleOf(transform: Similarity): number {
  return Math.hypot(transform[0], transform[1], transform[2]);
}

/** `inner` is applied first. */
export function composed(outer: Similarity, inner: Similarity): Similarity {
  return mat4.multiply([...IDENTITY], outer, inner) as Similarity;
}

/** The identity where there is no inverse. */
export function inverted(transform: Similarity): Similarity {
  return (mat4.invert([...IDENTITY], transform) as Similarity | null) ?? IDENTITY;
}

export function scaling(factor: number): Similarity {
  return mat4.fromScaling([...IDENTITY], [factor, factor, factor]) as Similarity;
}

/** The transform, moved so that it takes one point to another. */
export function pinned(transform: Similarity, from: Vector3, to: Vector3): Similarity {
  const offset = vec3.subtract([0, 0, 0], to, transformPoint(transform, from));
  return composed(mat4.fromTranslation([...IDENTITY], offset) as Similarity, transform);
}

function spannedBy([a, b, c]: Vector3[]): Similarity {
  const x = vec3.subtract([0, 0, 0], b, a);
  const z = vec3.cross([0, 0, 0], x, vec3.subtract([0, 0, 0], c, a));
  const y = vec3.cross([0, 0, 0], z, x);
  const sized = (axis: vec3): number[] => [
    ...vec3.scale(axis, vec3.normalize(axis, axis), vec3.distance(a, b)),
    0,
  ];
  return [...sized(x), ...sized(y), ...sized(z), ...a, 1];
}

/** Takes the first two points of one triangle to those of another, and its plane to the other's plane. */
export function betweenTriangles(from: Vector3[], to: Vector3[]): Similarity {
  return composed(spannedBy(to), inverted(spannedBy(from)));
}

const QUARTER_ABOUT_X: Similarity = [1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1];
const QUARTER_ABOUT_Y: Similarity = [0, 0, -1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1];

/** No turn, and the two changes between Y up and Z up. */
export const UP_AXIS_TURNS = [IDENTITY, QUARTER_ABOUT_X, inverted(QUARTER_ABOUT_X)];

/** All 24 rotations that take axes to axes, beginning with `UP_AXIS_TURNS`. */
export const AXIS_TURNS = [...UP_AXIS_TURNS];
for (const turn of AXIS_TURNS) {
  for (const next of [composed(QUARTER_ABOUT_X, turn), composed(QUARTER_ABOUT_Y, turn)]) {
    if (!AXIS_TURNS.some((known) => mat4.equals(known, next))) AXIS_TURNS.push(next);
  }
}
