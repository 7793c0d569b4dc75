// Three numbers at an offset in a flat array, for loops that must not allocate.

export type Numbers = Float32Array | Float64Array;

/** Added to a vector's z, it makes a zero vector normalize to +Z without a branch. */
export const TINY = 1e-100;

export function dot(a: Numbers, i: number, b: Numbers, j: number): number {
  return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
}

/** Normalizes in place, and returns the previous length. A zero vector becomes +Z. */
export function normalize(vector: Numbers, at: number): number {
  const length = Math.sqrt(dot(vector, at, vector, at));
  const scale = length > 0 ? 1 / length : 0;
  vector[at] *= scale;
  vector[at + 1] *= scale;
  vector[at + 2] = length > 0 ? vector[at + 2] * scale : 1;
  return length;
}

/** Transforms (x, y, z) out of an orthonormal frame whose +Z is the unit `axis` (Duff et al. 2017), into `out`. */
export function fromAxisFrame(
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
