// Cuts triangles where their texture repeats, and moves the pieces onto one tile (Sutherland and Hodgman 1974).
import { trianglesOfSlots } from '../../mesh/uv-tiling';
import { toShared } from '../../jobs/shared-memory';
import type { Mesh, MeshPart, TriangleOrigins } from '../../mesh/mesh';
import { ATTRIBUTE_NAMES, ATTRIBUTE_WIDTHS, type AttributeName } from '../../mesh/polygons';
import { withCornerValues } from '../../mesh/weld';

export type TilingMesh = Mesh & { uvs: Float32Array };

/** The texture's period in u and in v; `Infinity` where it does not, or is not to be cut. */
export type Periods = readonly [number, number];

/** u and v, and then the weights of the triangle's corners. */
type PolygonCorner = number[];

/** A triangle that reaches no farther than this into the next tile is not cut, which would leave slivers. */
const OVERHANG = 0.01;

function cornersOf({ uvs, indices }: TilingMesh, triangle: number): PolygonCorner[] {
  return [0, 1, 2].map((corner) => {
    const vertex = indices[3 * triangle + corner];
    return [uvs[2 * vertex], uvs[2 * vertex + 1], +(corner === 0), +(corner === 1), +(corner === 2)];
  });
}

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

/** The part of the polygon on one side of a line: above it for a `side` of 1, and below for -1. */
function clip(polygon: PolygonCorner[], axis: number, line: number, side: number): PolygonCorner[] {
  return polygon.flatMap((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    const [near, far] = [side * (from[axis] - line), side * (to[axis] - line)];
    const kept = near >= 0 ? [from] : [];
    if (near * far >= 0) return kept;
    const cut = from.map((value, at) => value + ((to[at] - value) * near) / (near - far));
    return [...kept, cut.with(axis, line)];
  });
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

/** The vertices that cuts add. Triangles on both sides of an edge get the same one. */
class AddedVertices {
  private readonly mesh: Mesh;
  private readonly values = new Map<AttributeName, number[]>();
  private readonly known = new Map<string, number>();

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    for (const name of ATTRIBUTE_NAMES) if (mesh[name]) this.values.set(name, []);
  }

  vertexAt(triangle: number, point: PolygonCorner): number {
    const { mesh, known } = this;
    const corners = mesh.indices.subarray(3 * triangle, 3 * triangle + 3);
    const weights = point.slice(2);
    if (weights.includes(1)) return corners[weights.indexOf(1)];
    const mixed = [...this.values.keys()].map((name) => mix(mesh, name, corners, weights));
    const key = mixed.join();
    const vertex = known.get(key) ?? mesh.positions.length / 3 + known.size;
    if (!known.has(key)) [...this.values.values()].forEach((list, at) => list.push(...mixed[at]));
    known.set(key, vertex);
    return vertex;
  }

  attributes(): Partial<Mesh> {
    return Object.fromEntries(
      [...this.values].map(([name, added]) => {
        const own = this.mesh[name] ?? [];
        const all = new Float32Array(own.length + added.length);
        all.set(own);
        all.set(added, own.length);
        return [name, toShared(all)];
      }),
    );
  }
}

function mix(mesh: Mesh, name: AttributeName, corners: Uint32Array, weights: number[]): number[] {
  const [values, width] = [mesh[name] ?? [], ATTRIBUTE_WIDTHS[name]];
  const mixed = Array.from({ length: width }, (_, part) =>
    weights.reduce((sum, weight, corner) => sum + weight * values[corners[corner] * width + part], 0),
  );
  if (name !== 'normals' && name !== 'tangents') return mixed.map(Math.fround);
  const length = Math.hypot(mixed[0], mixed[1], mixed[2]);
  const first = corners[0] * width;
  return mixed.map((value, part) =>
    part === 3 || length < 1e-6 ? values[first + part] : Math.fround(value / length),
  );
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
