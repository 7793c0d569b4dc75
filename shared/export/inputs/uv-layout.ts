import type { Size } from '../../image/image';
import type { Mesh } from '../../mesh/mesh';
import { forEachCoveredTexel } from '../../mesh/rasterize-uvs';

/** How far past the edge of a tile a triangle may reach by mere carelessness, in tiles. */
const OVERHANG = 0.05;

export function* trianglesOfSlots({ parts }: Mesh, slots: readonly number[]): Generator<number> {
  for (const { slot, firstTriangle, triangleCount } of parts) {
    if (!slots.includes(slot)) continue;
    for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) yield triangle;
  }
}

/** Whether a triangle runs from one tile into the next. An island that was moved by whole tiles does not. */
export function hasTilingUvs(mesh: Mesh, slots: readonly number[]): boolean {
  const { uvs, indices } = mesh;
  if (!uvs) return false;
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

export function leavesUnitSquare(mesh: Mesh, slots: readonly number[]): boolean {
  const { uvs, indices } = mesh;
  if (!uvs) return false;
  const isOutside = (vertex: number): boolean =>
    Math.max(Math.abs(uvs[2 * vertex] - 0.5), Math.abs(uvs[2 * vertex + 1] - 0.5)) > 0.5 + 2 * OVERHANG;
  for (const triangle of trianglesOfSlots(mesh, slots)) {
    if (indices.subarray(3 * triangle, 3 * triangle + 3).some(isOutside)) return true;
  }
  return false;
}

interface IslandRequest {
  mesh: Mesh;
  slots: readonly number[];
  uvSet: 0 | 1;
  size: Size;
  /** Gets 1 for each texel of an island. */
  coverage: Uint8Array;
}

export function markIslands({ mesh, slots, uvSet, size, coverage }: IslandRequest): void {
  const { indices } = mesh;
  const uvs = (uvSet === 1 && mesh.uvs2) || mesh.uvs;
  if (!uvs) return;
  const isDrawn = new Uint8Array(indices.length / 3);
  forEachCoveredTexel(mesh, size, { slots, uvSet }, (texel, triangle) => {
    coverage[texel] = isDrawn[triangle] = 1;
  });
  // Faces that pick a color from a palette, and thin ones, cover no texel's center and still show a texel.
  const loose: number[] = [];
  for (const triangle of trianglesOfSlots(mesh, slots)) {
    if (isDrawn[triangle]) continue;
    for (let corner = 0; corner < 3; corner++) {
      const [from, to] = [2 * indices[3 * triangle + corner], 2 * indices[3 * triangle + ((corner + 1) % 3)]];
      const [run, rise] = [uvs[to] - uvs[from], uvs[to + 1] - uvs[from + 1]];
      const steps = Math.ceil(Math.min(Math.hypot(run, rise), 1) * Math.max(size.width, size.height)) + 1;
      for (let step = 0; step < steps; step++) {
        const texel = texelAt(size, uvs[from] + (run * step) / steps, uvs[from + 1] + (rise * step) / steps);
        if (!touchesIsland(coverage, size.width, texel)) loose.push(texel);
      }
    }
  }
  for (const texel of loose) coverage[texel] = 1;
}

function texelAt({ width, height }: Size, u: number, v: number): number {
  const inTile = (value: number, side: number): number =>
    value === 1 ? side - 1 : Math.min(Math.floor((value - Math.floor(value)) * side), side - 1);
  return inTile(1 - v, height) * width + inTile(u, width);
}

function touchesIsland(coverage: Uint8Array, width: number, texel: number): boolean {
  for (let row = texel - width; row <= texel + width; row += width) {
    if (coverage[row - 1] || coverage[row] || coverage[row + 1]) return true;
  }
  return false;
}
