/**
 * Reoriented normal mapping (Barré-Brisebois and Hill 2012): turns the detail by the rotation that takes +Z to the
 * base. Both are signed tangent-space vectors of any length, and the unit result replaces the base.
 * `amount` scales the detail's slope.
 */
export function reorientNormal(
  base: Float32Array,
  baseAt: number,
  detail: Float32Array,
  detailAt: number,
  amount = 1,
): void {
  const tx = base[baseAt];
  const ty = base[baseAt + 1];
  const bz = base[baseAt + 2];
  const baseLength = Math.sqrt(tx * tx + ty * ty + bz * bz);
  const tz = bz + baseLength;
  // No one rotation leads to -Z, or to a vector with no length.
  if (tz < 1e-6) return;
  const ux = -detail[detailAt] * amount;
  const uy = -detail[detailAt + 1] * amount;
  const uz = detail[detailAt + 2];
  const detailLength = Math.sqrt(ux * ux + uy * uy + uz * uz);
  if (detailLength < 1e-6) return;
  const along = (tx * ux + ty * uy + tz * uz) / (tz * baseLength);
  base[baseAt] = (tx * along - ux) / detailLength;
  base[baseAt + 1] = (ty * along - uy) / detailLength;
  base[baseAt + 2] = (tz * along - uz) / detailLength;
}
