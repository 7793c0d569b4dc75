// Values at a point of a triangle. `second` and `third` are the weights of those corners.
import type { Mesh } from '../mesh/mesh';

/** Added to a vector's z, it makes one of no length normalize to +Z without a branch. */
export const TINY = 1e-100;

export type Numbers = Float32Array | Float64Array;

/** Writes three components of an attribute that has `width` of them a vertex. */
export function interpolate(
  values: Float32Array,
  width: number,
  indices: Uint32Array,
  triangle: number,
  second: number,
  third: number,
  out: Numbers,
  at: number,
): void {
  const a = width * indices[3 * triangle];
  const b = width * indices[3 * triangle + 1];
  const c = width * indices[3 * triangle + 2];
  const first = 1 - second - third;
  out[at] = first * values[a] + second * values[b] + third * values[c];
  out[at + 1] = first * values[a + 1] + second * values[b + 1] + third * values[c + 1];
  if (width > 2) out[at + 2] = first * values[a + 2] + second * values[b + 2] + third * values[c + 2];
}

/** In place, and gives the length that it had. A vector of no length becomes +Z. */
export function normalize(vector: Numbers, at: number): number {
  const length = Math.sqrt(dot(vector, at, vector, at));
  const scale = length > 0 ? 1 / length : 0;
  vector[at] *= scale;
  vector[at + 1] *= scale;
  vector[at + 2] = length > 0 ? vector[at + 2] * scale : 1;
  return length;
}

export function dot(a: Numbers, i: number, b: Numbers, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
}

/** Writes the unit normal of the triangle's plane, and gives twice its area. */
export function planeNormal(
  { positions, indices }: Pick<Mesh, 'positions' | 'indices'>,
  triangle: number,
  out: Numbers,
  at: number,
): number {
  const a = 3 * indices[3 * triangle];
  const b = 3 * indices[3 * triangle + 1];
  const c = 3 * indices[3 * triangle + 2];
  const bx = positions[b] - positions[a];
  const by = positions[b + 1] - positions[a + 1];
  const bz = positions[b + 2] - positions[a + 2];
  const cx = positions[c] - positions[a];
  const cy = positions[c + 1] - positions[a + 1];
  const cz = positions[c + 2] - positions[a + 2];
  out[at] = by * cz - bz * cy;
  out[at + 1] = bz * cx - bx * cz;
  out[at + 2] = bx * cy - by * cx;
  return normalize(out, at);
}

/** Writes x, y and z of a frame whose z is the unit `axis` (Duff and others 2017), in the axes of the mesh. */
export function aroundAxis(
  axis: Numbers,
  i: number,
  x: number,
  y: number,
  z: number,
  out: Numbers,
  at: number,
): void {
  const axisX = axis[i];
  const axisY = axis[i + 1];
  const axisZ = axis[i + 2];
  const sign = axisZ < 0 ? -1 : 1;
  const scale = -1 / (sign + axisZ);
  const shear = axisX * axisY * scale;
  out[at] = x * (1 + sign * axisX * axisX * scale) + y * shear + z * axisX;
  out[at + 1] = x * sign * shear + y * (sign + axisY * axisY * scale) + z * axisY;
  out[at + 2] = -x * sign * axisX - y * axisY + z * axisZ;
}

