import { buildMesh } from '../build-mesh';
import type { Mesh, Vector3 } from '../mesh';
import { DEFAULT_SLOT, triangleStarts } from '../polygons';
import { firstEqualPoints } from '../weld';

export type Vector2 = [number, number];

export interface PrimitiveVertex {
  position: Vector3;
  normal: Vector3;
  uv: Vector2;
}

export type Triangle = [PrimitiveVertex, PrimitiveVertex, PrimitiveVertex];

function snapped(value: number): number {
  return Math.round(value * 2 ** 22) / 2 ** 22 + 0;
}

/** Rounding makes the two sides of a seam meet exactly, although their sines differ in the last bits. */
function snap(vector: Vector3): Vector3 {
  return [snapped(vector[0]), snapped(vector[1]), snapped(vector[2])];
}

/** A grid of cells. Seen from the front, columns run to the right and rows run up. Poles get no empty triangles. */
export function grid(
  columns: number,
  rows: number,
  pointAt: (column: number, row: number) => PrimitiveVertex,
): Triangle[] {
  const points = Array.from({ length: (columns + 1) * (rows + 1) }, (_, index) => {
    const { position, normal, uv } = pointAt(index % (columns + 1), Math.floor(index / (columns + 1)));
    return { position: snap(position), normal: snap(normal), uv };
  });
  const differ = (a: PrimitiveVertex, b: PrimitiveVertex): boolean =>
    a.position[0] !== b.position[0] || a.position[1] !== b.position[1] || a.position[2] !== b.position[2];
  const triangles: Triangle[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const at = row * (columns + 1) + column;
      const a = points[at];
      const b = points[at + 1];
      const c = points[at + columns + 2];
      const d = points[at + columns + 1];
      if (differ(a, b)) triangles.push([a, b, c]);
      if (differ(c, d)) triangles.push([a, c, d]);
    }
  }
  return triangles;
}

export function meshOfTriangles(object: string, triangles: Triangle[]): Mesh {
  const numbers = new Map<PrimitiveVertex, number>();
  const indices = new Int32Array(3 * triangles.length);
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = triangles[Math.floor(corner / 3)][corner % 3];
    const number = numbers.get(vertex) ?? numbers.size;
    if (number === numbers.size) numbers.set(vertex, number);
    indices[corner] = number;
  }
  const [positions, normals, uvs] = [3, 3, 2].map((width) => new Float32Array(width * numbers.size));
  numbers.forEach((number, { position, normal, uv }) => {
    positions.set(position, 3 * number);
    normals.set(normal, 3 * number);
    uvs.set(uv, 2 * number);
  });
  const firstEqual = firstEqualPoints(positions, 3);
  return buildMesh({
    positions: { values: positions, indices: indices.map((number) => firstEqual[number]) },
    normals: { values: normals, indices },
    uvs: { values: uvs, indices },
    faceStarts: triangleStarts(triangles.length),
    runs: [{ object, material: DEFAULT_SLOT, firstFace: 0 }],
  });
}
