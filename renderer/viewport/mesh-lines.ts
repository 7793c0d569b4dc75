import { vec3 } from 'gl-matrix';
import type { Color } from '@shared/math/color';
import type { Mesh, Vector3 } from '@shared/mesh/mesh';
import type { Overlay } from './extensions';
import type { ViewSettings } from './view-settings';

/** A denser mesh shows the vectors of only some vertices. */
const MAX_VECTORS = 40_000;
/** In radii of the mesh. */
const VECTOR_LENGTH = 0.05;

const BLUE: Color = [0.1, 0.35, 1];
const RED: Color = [1, 0.08, 0.08];
const GREEN: Color = [0.08, 0.8, 0.1];
const YELLOW: Color = [1, 0.8, 0.03];

export function wireframeOf({ positions, indices }: Mesh): Overlay {
  const edges = new Uint32Array(2 * indices.length);
  for (let corner = 0; corner < indices.length; corner++) {
    edges[2 * corner] = indices[corner];
    edges[2 * corner + 1] = indices[corner % 3 === 2 ? corner - 2 : corner + 1];
  }
  return { primitive: 'lines', positions, indices: edges, color: [0.01, 0.01, 0.012, 0.45] };
}

function vectorsOf(
  { positions, indices }: Mesh,
  radius: number,
  vectorsAt: (vertex: number) => [Vector3, Color][],
): Overlay {
  const [ends, colors]: number[][] = [[], []];
  const count = positions.length / 3;
  const isUsed = new Uint8Array(count);
  for (const vertex of indices) isUsed[vertex] = 1;
  for (let vertex = 0; vertex < count; vertex += Math.ceil(count / MAX_VECTORS)) {
    if (!isUsed[vertex]) continue;
    const start = vectorAt(positions, 3 * vertex);
    for (const [vector, color] of vectorsAt(vertex)) {
      ends.push(...start, ...vec3.scaleAndAdd([0, 0, 0], start, vector, VECTOR_LENGTH * radius));
      colors.push(...color, ...color);
    }
  }
  return {
    primitive: 'lines',
    positions: new Float32Array(ends),
    colors: new Float32Array(colors),
    color: [1, 1, 1, 1],
  };
}

function vectorAt(values: Float32Array, at: number): Vector3 {
  return [values[at], values[at + 1], values[at + 2]];
}

function normalsOf(mesh: Mesh, radius: number): Overlay {
  return vectorsOf(mesh, radius, (vertex) => [[vectorAt(mesh.normals, 3 * vertex), BLUE]]);
}

function tangentsOf(mesh: Mesh, radius: number): Overlay {
  const { normals, tangents } = mesh;
  return vectorsOf(mesh, radius, (vertex) => {
    if (!tangents) return [];
    const [tangent, sign] = [vectorAt(tangents, 4 * vertex), tangents[4 * vertex + 3]];
    const bitangent = vec3.cross([0, 0, 0], vectorAt(normals, 3 * vertex), tangent) as Vector3;
    return [
      [tangent, RED],
      [vec3.scale(bitangent, bitangent, sign) as Vector3, sign < 0 ? YELLOW : GREEN],
    ];
  });
}

const MAKERS = { wireframe: wireframeOf, normals: normalsOf, tangents: tangentsOf };
const made = new WeakMap<Mesh, Partial<Record<keyof typeof MAKERS, Overlay>>>();

/** The wireframe, normals and tangents that are switched on. */
export function meshLines(mesh: Mesh, radius: number, view: ViewSettings): Overlay[] {
  const lines = made.get(mesh) ?? {};
  made.set(mesh, lines);
  const wanted = (Object.keys(MAKERS) as (keyof typeof MAKERS)[]).filter((name) => view[name]);
  return wanted.map((name) => (lines[name] ??= MAKERS[name](mesh, radius)));
}
