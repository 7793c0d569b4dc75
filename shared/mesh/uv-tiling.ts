import type { Mesh } from './mesh';

/** How far UVs may overshoot the edge of a tile without counting as tiling, in tiles. */
const OVERHANG = 0.05;

export function* trianglesOfSlots({ parts }: Mesh, slots: readonly number[]): Generator<number> {
  for (const { slot, firstTriangle, triangleCount } of parts) {
    if (!slots.includes(slot)) continue;
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) yield triangle;
  }
}

/** It is asked once for each material, of which a mesh may have thousands. */
const unitRanges = new WeakMap<Float32Array, boolean>();

function isInUnitRange(values: Float32Array): boolean {
  const isInside = unitRanges.get(values) ?? !values.some((value) => value < 0 || value > 1);
  unitRanges.set(values, isInside);
  return isInside;
}

/** Whether a triangle runs from one tile into the next. An island that was moved by whole tiles does not. */
export function hasTilingUvs(mesh: Mesh, slots: readonly number[]): boolean {
  const { uvs, indices } = mesh;
  if (!uvs || isInUnitRange(uvs)) return false;
  const reached = [Infinity, Infinity, -Infinity, -Infinity];
  let crosses = false;
  for (const triangle of trianglesOfSlots(mesh, slots)) {
    for (let axis = 0; axis < 2; axis++) {
      const a = uvs[2 * indices[3 * triangle] + axis];
      const b = uvs[2 * indices[3 * triangle + 1] + axis];
      const c = uvs[2 * indices[3 * triangle + 2] + axis];
      const [low, high] = [Math.min(a, b, c), Math.max(a, b, c)];
      crosses ||= Math.floor(low) < Math.ceil(high) - 1;
      reached[axis] = Math.min(reached[axis], low);
      reached[axis + 2] = Math.max(reached[axis + 2], high);
    }
  }
  return crosses && Math.max(reached[2] - reached[0], reached[3] - reached[1]) > 1 + 2 * OVERHANG;
}

/** Whether any UV of the first set lies clearly outside the unit square. */
export function leavesUnitSquare(mesh: Mesh, slots: readonly number[]): boolean {
  const { uvs, indices } = mesh;
  if (!uvs || isInUnitRange(uvs)) return false;
  const isOutside = (vertex: number): boolean =>
    Math.max(Math.abs(uvs[2 * vertex] - 0.5), Math.abs(uvs[2 * vertex + 1] - 0.5)) > 0.5 + 2 * OVERHANG;
  for (const triangle of trianglesOfSlots(mesh, slots)) {
    if (indices.subarray(3 * triangle, 3 * triangle + 3).some(isOutside)) return true;
  }
  return false;
}

/** Whether the slots are those of tiles, in a mesh that is split by tile. */
export function areUdimTiles({ parts }: Mesh, slots: readonly number[]): boolean {
  return parts.some(({ slot, udim }) => udim && slots.includes(slot));
}
