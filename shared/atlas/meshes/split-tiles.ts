// Cuts triangles where their texture repeats, and moves the pieces onto one tile.
import { trianglesOfSlots } from '../../mesh/uv-tiling';
import {
  AddedVertices,
  clip,
  cornersOf,
  type MeshWithUvs,
  type PolygonCorner,
} from '../../mesh/cut-triangles';
import type { MeshPart, TriangleOrigins } from '../../mesh/mesh';
import { withCornerValues } from '../../mesh/weld';

export type TilingMesh = MeshWithUvs;

/** The texture's period in u and in v; `Infinity` where it does not, or is not to be cut. */
export type Periods = readonly [number, number];

/** A triangle that reaches no farther than this into the next tile is not cut, which would leave slivers. */
const OVERHANG = 0.01;

function tilesOf(polygon: PolygonCorner[], axis: number, period: number): [first: number, last: number] {
  if (period === Infinity) return [0, 0];
  const places = polygon.map((point) => point[axis] / period);
  const [low, high] = [Math.min(...places), Math.max(...places)];
  const [first, last] = [Math.floor(low + OVERHANG), Math.ceil(high - OVERHANG) - 1];
  if (first <= last) return [first, last];
  // It lies along an edge between tiles, and may stay with the unit square.
  return first === 0 || last === 0 ? [0, 0] : [first, first];
}

/** About how many triangles the cuts would add. */
export function countCuts(mesh: TilingMesh, slots: readonly number[], periods: Periods): number {
  let count = 0;
  for (const triangle of trianglesOfSlots(mesh, slots)) {
    const corners = cornersOf(mesh, triangle);
    const [across, down] = periods.map((period, axis) => tilesOf(corners, axis, period));
    count += (across[1] - across[0] + 1) * (down[1] - down[0] + 1) - 1;
  }
  return count;
}

function slice(polygon: PolygonCorner[], axis: number, period: number): PolygonCorner[][] {
  if (period === Infinity) return [polygon];
  const [first, last] = tilesOf(polygon, axis, period);
  const strips: PolygonCorner[][] = [];
  for (let tile = first; tile <= last; tile++) {
    let strip = tile > first ? clip(polygon, axis, tile * period, 1) : polygon;
    if (tile < last) strip = clip(strip, axis, (tile + 1) * period, -1);
    if (strip.length >= 3) strips.push(strip.map((point) => point.with(axis, point[axis] - tile * period)));
  }
  return strips;
}

/** The same surface, with each triangle's UVs within one period from the origin. */
export function splitTiles(
  mesh: TilingMesh,
  periodsOfSlot: Periods[],
): { mesh: TilingMesh; origins: TriangleOrigins } {
  const added = new AddedVertices(mesh);
  const indices: number[] = [];
  const uvs: number[] = [];
  const [triangles, weights]: number[][] = [[], []];
  const parts = mesh.parts.map((part): MeshPart => {
    const firstTriangle = indices.length / 3;
    const [across, down] = periodsOfSlot[part.slot];
    for (let triangle = part.firstTriangle; triangle < part.firstTriangle + part.triangleCount; triangle++) {
      for (const piece of slice(cornersOf(mesh, triangle), 0, across).flatMap((strip) =>
        slice(strip, 1, down),
      )) {
        const vertices = piece.map((point) => added.vertexAt(triangle, point));
        for (let last = 2; last < piece.length; last++) {
          triangles.push(triangle - part.firstTriangle);
          for (const corner of [0, last - 1, last]) {
            indices.push(vertices[corner]);
            uvs.push(piece[corner][0], piece[corner][1]);
            weights.push(...piece[corner].slice(2));
          }
        }
      }
    }
    return { ...part, firstTriangle, triangleCount: indices.length / 3 - firstTriangle };
  });
  const cut = { ...mesh, ...added.attributes(), indices: Uint32Array.from(indices), parts };
  return {
    mesh: withCornerValues(cut, 'uvs', Float32Array.from(uvs)) as TilingMesh,
    origins: { triangles: Uint32Array.from(triangles), weights: Float32Array.from(weights) },
  };
}
