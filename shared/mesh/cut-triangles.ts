// Cutting triangles along lines in UV space (Sutherland and Hodgman 1974).
import { toShared } from '../jobs/shared-memory';
import type { Mesh } from './mesh';
import { ATTRIBUTE_NAMES, ATTRIBUTE_WIDTHS, type AttributeName } from './polygons';

export type MeshWithUvs = Mesh & { uvs: Float32Array };

/** u and v, and then the weights of the triangle's corners. */
export type PolygonCorner = number[];

export function cornersOf({ uvs, indices }: MeshWithUvs, triangle: number): PolygonCorner[] {
  return [0, 1, 2].map((corner) => {
    const vertex = indices[3 * triangle + corner];
    return [uvs[2 * vertex], uvs[2 * vertex + 1], +(corner === 0), +(corner === 1), +(corner === 2)];
  });
}

/** The part of the polygon on one side of a line: above it for a `side` of 1, and below for -1. */
export function clip(polygon: PolygonCorner[], axis: number, line: number, side: number): PolygonCorner[] {
  return polygon.flatMap((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    const [near, far] = [side * (from[axis] - line), side * (to[axis] - line)];
    const kept = near >= 0 ? [from] : [];
    if (near * far >= 0) return kept;
    const cut = from.map((value, at) => value + ((to[at] - value) * near) / (near - far));
    return [...kept, cut.with(axis, line)];
  });
}

/** The vertices that cuts add. Triangles on both sides of an edge get the same one. */
export class AddedVertices {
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
    if (this.known.size === 0) return {};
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
