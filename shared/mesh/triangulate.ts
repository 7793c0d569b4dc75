import earcut from 'earcut';
import { LIMITS } from '../problems/limits';
import { VeneerError } from '../problems/problem';
import { faceNormal, type CornerAttribute } from './polygons';

const normal = new Float64Array(3);

/**
 * Cuts the face with the corners `start` to `end` into triangles of the same winding, writes their corners to
 * `out` from `at`, and gives the position after them. A convex face becomes a fan around its first corner,
 * as in Blender and most engines.
 */
export function triangulateFace(
  positions: CornerAttribute,
  start: number,
  end: number,
  out: Uint32Array,
  at: number,
): number {
  if (end - start > 3) {
    faceNormal(positions, start, end, normal);
    if (!isFanValid(positions, start, end)) {
      const corners = clipEars(positions, start, end);
      if (corners.length > 0 && corners.length <= 3 * (end - start - 2)) {
        out.set(corners, at);
        return at + corners.length;
      }
    }
  }
  for (let corner = start + 1; corner + 1 < end; corner++) {
    out[at++] = start;
    out[at++] = corner;
    out[at++] = corner + 1;
  }
  return at;
}

/** Whether every triangle of the fan has an area and faces the way that the face does. */
function isFanValid({ values, indices }: CornerAttribute, start: number, end: number): boolean {
  const origin = 3 * indices[start];
  for (let corner = start + 1; corner + 1 < end; corner++) {
    const a = 3 * indices[corner];
    const b = 3 * indices[corner + 1];
    let volume = 0;
    for (let axis = 0; axis < 3; axis++) {
      const i = (axis + 1) % 3;
      const j = (axis + 2) % 3;
      volume +=
        normal[axis] *
        ((values[a + i] - values[origin + i]) * (values[b + j] - values[origin + j]) -
          (values[a + j] - values[origin + j]) * (values[b + i] - values[origin + i]));
    }
    if (volume <= 0) return false;
  }
  return true;
}

function clipEars({ values, indices }: CornerAttribute, start: number, end: number): number[] {
  if (end - start > LIMITS.concaveCorners) {
    const cause = `it has a concave face past the limit of ${LIMITS.concaveCorners} corners`;
    throw new VeneerError('too-large', `${cause}; triangulate it and export it again`);
  }
  const sizes = Array.from(normal, Math.abs);
  const dropped = sizes.indexOf(Math.max(...sizes));
  const flat: number[] = [];
  for (let corner = start; corner < end; corner++) {
    const at = 3 * indices[corner];
    flat.push(
      values[at + ((dropped + 1) % 3)],
      values[at + ((dropped + 2) % 3)] * Math.sign(normal[dropped]),
    );
  }
  // Seen this way the face is counter-clockwise, as earcut's triangles always are.
  return withDroppedCorners(earcut(flat), end - start).map((corner) => start + corner);
}

/** earcut drops corners that lie in line, or that twist out of the plane, which would open cracks to the next face. */
function withDroppedCorners(triangles: number[], count: number): number[] {
  const used = new Set(triangles);
  let anchor = triangles[0];
  for (let step = 1; step < count && triangles.length > 0 && triangles.length < 3 * (count - 2); step++) {
    const corner = (triangles[0] + step) % count;
    if (used.has(corner)) anchor = corner;
    else triangles.push(anchor, corner, (corner + 1) % count);
  }
  return triangles;
}
