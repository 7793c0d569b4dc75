import { dot } from '../math/vectors';
import { indicesOfSlot, type Mesh } from './mesh';

/** The cosine of 60°. The corners of a smooth-shaded cube's face lie 70° apart, and those of a round mesh far less. */
const STEEP = 0.5;
const NOTABLE_SHARE = 0.05;

/** Whether vertex normals turn so far across some triangles that the ways to build a tangent frame visibly differ. */
export function hasSteepNormals(mesh: Mesh, slots: readonly number[]): boolean {
  const { normals } = mesh;
  let [steep, all] = [0, 0];
  for (const indices of slots.map((slot) => indicesOfSlot(mesh, slot))) {
    for (let at = 0; at < indices.length; at += 3) {
      const [a, b, c] = [3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2]];
      const cosine = Math.min(
        dot(normals, a, normals, b),
        dot(normals, b, normals, c),
        dot(normals, c, normals, a),
      );
      if (cosine < STEEP) steep++;
    }
    all += indices.length / 3;
  }
  return steep > NOTABLE_SHARE * all;
}
