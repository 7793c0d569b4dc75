// Barycentric interpolation. `baryU` and `baryV` weight a triangle's second and third corners.
import { normalize, type Numbers } from '../math/vectors';
import type { Mesh } from './mesh';

/** Writes up to three components of an attribute with `width` components per vertex. */
export function interpolate(
  values: Float32Array,
  width: number,
  indices: Uint32Array,
  triangle: number,
  baryU: number,
  baryV: number,
  out: Numbers,
  at: number,
): void {
  const a = width * indices[3 * triangle];
  const b = width * indices[3 * triangle + 1];
  const c = width * indices[3 * triangle + 2];
  const first = 1 - baryU - baryV;
  out[at] = first * values[a] + baryU * values[b] + baryV * values[c];
  out[at + 1] = first * values[a + 1] + baryU * values[b + 1] + baryV * values[c + 1];
  if (width > 2) out[at + 2] = first * values[a + 2] + baryU * values[b + 2] + baryV * values[c + 2];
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
