import type { Accessor, Primitive } from '@gltf-transform/core';
import {
  countingIndices,
  DEFAULT_SLOT,
  FLAT,
  triangleStarts,
  type CornerAttribute,
  type Polygons,
} from '../../../mesh/polygons';
import { IDENTITY_UV_TRANSFORM } from '../../../mesh/uv-transform';
import { damaged } from '../damaged';
import { PLAIN_UV_SETS, type GltfMaterial, type UvSet } from './materials';

const [TRIANGLES, STRIP, FAN] = [4, 5, 6];

/** The value that stands for 1 in a normalized accessor, by component type. */
export const NORMALIZED_ONE: Record<number, number> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535 };

/** Points and lines have none. */
export function triangleCountOf(primitive: Primitive): number {
  const positions = primitive.getAttribute('POSITION');
  const corners = positions ? (primitive.getIndices() ?? positions).getCount() : 0;
  const mode = primitive.getMode();
  if (mode === TRIANGLES) return Math.floor(corners / 3);
  return mode === STRIP || mode === FAN ? Math.max(corners - 2, 0) : 0;
}

interface PrimitiveUse {
  object: string;
  material?: GltfMaterial;
  /** Morph target weights. */
  weights: number[];
}

export function primitivePolygons(
  primitive: Primitive,
  { object, material, weights }: PrimitiveUse,
): Polygons {
  const vertexCount = primitive.getAttribute('POSITION')?.getCount() ?? 0;
  const indices = cornersOf(primitive, vertexCount);
  // Primitives may each use a small part of one large list of vertices.
  const used = vertexCount > indices.length ? renumber(indices) : undefined;

  const attribute = (semantic: string, width: number): CornerAttribute | undefined => {
    const accessor = primitive.getAttribute(semantic);
    if (!accessor) return undefined;
    if (accessor.getCount() < vertexCount)
      throw damaged(`${object} has fewer values of ${semantic} than vertices`);
    const values = new Float32Array(width * (used?.length ?? vertexCount));
    if (semantic.endsWith('COLOR_0') && accessor.getElementSize() === 3) {
      for (let at = 3; at < values.length; at += 4) values[at] = 1;
    }
    addValues(values, width, accessor, 1, used);
    primitive.listTargets().forEach((target, index) => {
      const offsets = target.getAttribute(semantic);
      if (offsets && weights[index]) addValues(values, width, offsets, weights[index], used);
    });
    return { values, indices };
  };
  const uvSet = (set: UvSet): CornerAttribute | undefined => {
    const uvs = attribute(`TEXCOORD_${set.texCoord}`, 2);
    if (uvs) flipAndTransformUvs(uvs.values, set);
    return uvs;
  };

  const [first, second] = material?.uvSets ?? PLAIN_UV_SETS;
  const normals = attribute('NORMAL', 3);
  const faceCount = indices.length / 3;
  return {
    positions: attribute('POSITION', 3) as CornerAttribute,
    normals,
    // Without normals, glTF asks for flat faces, and for the tangents to be ignored.
    tangents: normals && attribute('TANGENT', 4),
    smoothing: normals ? undefined : new Int32Array(faceCount).fill(FLAT),
    uvs: uvSet(first),
    uvs2: uvSet(second),
    // Veneer writes colors that do not tint under the second name.
    colors: attribute('COLOR_0', 4) ?? attribute('_COLOR_0', 4),
    faceStarts: triangleStarts(faceCount),
    runs: [{ object, material: material?.material.name ?? DEFAULT_SLOT, firstFace: 0 }],
  };
}

/** The three vertices of each triangle, with strips and fans unrolled. */
export function cornersOf(primitive: Primitive, vertexCount: number): Int32Array {
  const order = primitive.getIndices()?.getArray() ?? countingIndices(vertexCount);
  const corners = new Int32Array(3 * triangleCountOf(primitive));
  const mode = primitive.getMode();
  if (mode === TRIANGLES) corners.set(order.subarray(0, corners.length));
  for (let i = 0; mode !== TRIANGLES && 3 * i < corners.length; i++) {
    corners[3 * i] = order[mode === FAN ? 0 : i];
    corners[3 * i + 1] = order[i + 1 + (mode === STRIP ? i % 2 : 0)];
    corners[3 * i + 2] = order[i + 2 - (mode === STRIP ? i % 2 : 0)];
  }
  for (let at = 0; at < corners.length; at++) {
    if (corners[at] >>> 0 >= vertexCount)
      throw damaged(`a face uses a vertex that is not among its ${vertexCount}`);
  }
  return corners;
}

/** Numbers the vertices in the order of their first use, and gives their old numbers. */
function renumber(indices: Int32Array): number[] {
  const numbers = new Map<number, number>();
  indices.forEach((old, corner) => {
    indices[corner] = numbers.get(old) ?? numbers.size;
    numbers.set(old, indices[corner]);
  });
  return [...numbers.keys()];
}

function addValues(
  sums: Float32Array,
  width: number,
  accessor: Accessor,
  weight: number,
  used?: number[],
): void {
  const array = accessor.getArray() ?? [];
  const stride = accessor.getElementSize();
  const one = accessor.getNormalized() ? NORMALIZED_ONE[accessor.getComponentType()] : undefined;
  const least = one ? -1 : -Infinity;
  for (let vertex = 0; vertex * width < sums.length; vertex++) {
    const from = stride * (used ? used[vertex] : vertex);
    for (let i = 0; i < width && i < stride; i++) {
      sums[vertex * width + i] += weight * Math.max(array[from + i] / (one ?? 1), least);
    }
  }
}

/** Flips v to point up, and applies the texture transform. */
function flipAndTransformUvs(
  uvs: Float32Array,
  { transform: [a, b, c, d, e, f] = [...IDENTITY_UV_TRANSFORM] }: UvSet,
): void {
  for (let at = 0; at < uvs.length; at += 2) {
    const u = uvs[at];
    const v = 1 - uvs[at + 1];
    uvs[at] = a * u + c * v + e;
    uvs[at + 1] = b * u + d * v + f;
  }
}
