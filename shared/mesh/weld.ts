import { allocateShared } from '../jobs/shared-memory';
import type { Mesh } from './mesh';
import {
  ATTRIBUTE_NAMES,
  ATTRIBUTE_WIDTHS,
  countingIndices,
  type AttributeName,
  type CornerAttribute,
  type CornerAttributes,
} from './polygons';

/** Bounds the search at a position that thousands of different corners share, such as the tip of a cone. */
const MAX_CANDIDATES = 32;

interface Welded {
  vertexOfCorner: Uint32Array;
  /** In shared memory. A corner without a value has zeros, or white as its color. */
  vertices: Partial<Record<AttributeName, Float32Array>> & { positions: Float32Array };
}

/** Makes one vertex of the corners that share a position's index and agree in every other attribute. */
export function weldCorners(attributes: CornerAttributes): Welded {
  const { positions } = attributes;
  const present = ATTRIBUTE_NAMES.flatMap((name) => {
    const attribute = attributes[name];
    return attribute
      ? [{ name, width: ATTRIBUTE_WIDTHS[name], values: attribute.values, indices: attribute.indices }]
      : [];
  });
  const compared = present.filter(({ indices }) => indices !== positions.indices);
  const { vertexOfCorner, cornerOfVertex } = numberVertices(positions, compared);
  const vertices = Object.fromEntries(
    present.map((each) => [each.name, gather(each, cornerOfVertex, each.name === 'colors' ? 1 : 0)]),
  );
  return { vertexOfCorner, vertices: vertices as Welded['vertices'] };
}

type SizedAttribute = CornerAttribute & { width: number };

function numberVertices(
  { values, indices }: CornerAttribute,
  compared: SizedAttribute[],
): { vertexOfCorner: Uint32Array; cornerOfVertex: Int32Array } {
  const vertexOfCorner = allocateShared(Uint32Array, indices.length);
  const latestAtPosition = new Int32Array(values.length / 3).fill(-1);
  // Pages that are never written take no memory.
  const earlier = new Int32Array(indices.length);
  const cornerOfVertex = new Int32Array(indices.length);
  let count = 0;
  for (let corner = 0; corner < indices.length; corner++) {
    const position = indices[corner];
    let vertex = latestAtPosition[position];
    for (let tried = 1; vertex >= 0 && !agree(compared, corner, cornerOfVertex[vertex]); tried++) {
      vertex = tried < MAX_CANDIDATES ? earlier[vertex] : -1;
    }
    if (vertex < 0) {
      vertex = count++;
      cornerOfVertex[vertex] = corner;
      earlier[vertex] = latestAtPosition[position];
      latestAtPosition[position] = vertex;
    }
    vertexOfCorner[corner] = vertex;
  }
  return { vertexOfCorner, cornerOfVertex: cornerOfVertex.subarray(0, count) };
}

function agree(attributes: SizedAttribute[], cornerA: number, cornerB: number): boolean {
  for (let each = 0; each < attributes.length; each++) {
    const { values, indices, width } = attributes[each];
    const a = indices[cornerA];
    const b = indices[cornerB];
    if (a === b) continue;
    if (a < 0 || b < 0) return false;
    for (let i = 0; i < width; i++) if (values[a * width + i] !== values[b * width + i]) return false;
  }
  return true;
}

function gather(
  { values, indices, width }: SizedAttribute,
  corners: Int32Array,
  absent: number,
): Float32Array {
  const gathered = allocateShared(Float32Array, corners.length * width);
  for (let vertex = 0; vertex < corners.length; vertex++) {
    const from = indices[corners[vertex]] * width;
    for (let i = 0; i < width; i++) gathered[vertex * width + i] = from < 0 ? absent : values[from + i];
  }
  return gathered;
}

/** For each point of `width` floats, the index of the first point that equals it. */
export function firstEqualPoints(points: Float32Array, width: number): Int32Array {
  const count = points.length / width;
  const bits = new Int32Array(points.buffer, points.byteOffset, points.length);
  const mask = 2 ** Math.ceil(Math.log2(count * 1.5 + 2)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  const first = new Int32Array(count);
  const equal = (a: number, b: number): boolean => {
    for (let i = 0; i < width; i++) if (points[a * width + i] !== points[b * width + i]) return false;
    return true;
  };
  for (let point = 0; point < count; point++) {
    let hash = 0;
    for (let at = point * width; at < (point + 1) * width; at++) {
      // Zero has two bit patterns.
      hash = Math.imul(hash ^ (points[at] === 0 ? 0 : bits[at]), 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
      hash ^= hash >>> 13;
    }
    let bucket = hash & mask;
    while (table[bucket] >= 0 && !equal(table[bucket], point)) bucket = (bucket + 1) & mask;
    if (table[bucket] < 0) table[bucket] = point;
    first[point] = table[bucket];
  }
  return first;
}

/** Sets an attribute from a value for each corner, and splits the vertices whose corners then differ. */
export function withCornerValues(mesh: Mesh, name: 'tangents' | 'uvs' | 'uvs2', values: Float32Array): Mesh {
  const indices = new Int32Array(mesh.indices.buffer, mesh.indices.byteOffset, mesh.indices.length);
  const attributes: CornerAttributes = { positions: { values: mesh.positions, indices } };
  for (const each of ATTRIBUTE_NAMES) if (mesh[each]) attributes[each] = { values: mesh[each], indices };
  attributes[name] = { values, indices: countingIndices(indices.length) };
  const { vertexOfCorner, vertices } = weldCorners(attributes);
  return { ...mesh, ...vertices, indices: vertexOfCorner };
}
