import type { Mesh } from './mesh';
import { withCornerValues } from './weld';

/** Maps (u, v) to (a u + c v + e, b u + d v + f). */
export type UvTransform = [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY_UV_TRANSFORM: Readonly<UvTransform> = [1, 0, 0, 1, 0, 0];

/** The mesh with the first UV set of some slots transformed. */
export function withUvTransforms(
  mesh: Mesh,
  transforms: readonly { slot: string; transform: UvTransform }[],
): Mesh {
  const { uvs, indices, parts, slots } = mesh;
  if (!uvs || transforms.length === 0) return mesh;
  const values = new Float32Array(2 * indices.length);
  for (const { slot, firstTriangle, triangleCount } of parts) {
    const [a, b, c, d, e, f] =
      transforms.find((each) => each.slot === slots[slot])?.transform ?? IDENTITY_UV_TRANSFORM;
    for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + triangleCount); corner++) {
      const [u, v] = [uvs[2 * indices[corner]], uvs[2 * indices[corner] + 1]];
      values[2 * corner] = a * u + c * v + e;
      values[2 * corner + 1] = b * u + d * v + f;
    }
  }
  return withCornerValues(mesh, 'uvs', values);
}
