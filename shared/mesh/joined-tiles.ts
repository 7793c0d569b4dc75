import { tileOrigin } from '../files/tile-names';
import type { Mesh } from './mesh';

/** UVs this close count as equal. */
const UV_STEP = 1e-4;

/** In a mesh that is split by tile, the slots on which an island goes on into another tile of the same material. */
export function joinedTiles({ uvs, positions, indices, parts }: Mesh): Set<number> {
  const slotsAt = new Map<string, Set<number>>();
  for (const { udim, slot, firstTriangle, triangleCount } of parts) {
    if (!udim || !uvs) continue;
    const origin = tileOrigin(udim.tile);
    const isOnBorder = (vertex: number, axis: number): boolean =>
      Math.abs(uvs[2 * vertex + axis] - 0.5) > 0.5 - UV_STEP;
    const keyOf = (vertex: number): string =>
      [
        ...origin.map((whole, axis) => Math.round((whole + uvs[2 * vertex + axis]) / UV_STEP)),
        ...Array.from(positions.subarray(3 * vertex, 3 * vertex + 3), (each) => each.toPrecision(5)),
      ].join();
    for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + triangleCount); corner++) {
      const [a, b] = [indices[corner], indices[corner % 3 === 2 ? corner - 2 : corner + 1]];
      if (!(isOnBorder(a, 0) && isOnBorder(b, 0)) && !(isOnBorder(a, 1) && isOnBorder(b, 1))) continue;
      const edge = [udim.slot, ...[keyOf(a), keyOf(b)].sort()].join(' ');
      slotsAt.set(edge, (slotsAt.get(edge) ?? new Set<number>()).add(slot));
    }
  }
  return new Set([...slotsAt.values()].flatMap((slots) => (slots.size > 1 ? [...slots] : [])));
}
