import type { Mesh, Vector3 } from '../../mesh/mesh';

/** The point of the mesh under each texel. A texel outside the UV islands has that of the nearest inside. */
export interface SurfaceMap {
  mesh: Mesh;
  /** The UV set that it is laid out by. Absent where the material covers nothing: the texture then stands in, facing +Z. */
  uvs?: Float32Array;
  /** For each texel its `faceCode`, or outside the islands the complement of the nearest texel inside. */
  codes: Int32Array;
  /** For each triangle, the mesh sizes that one unit of UV spans. */
  stretches: Float32Array;
  /** The same over the whole material. */
  stretch: number;
  center: Vector3;
  /** One over the frame's side. */
  scale: number;
}

type Layout = Pick<Mesh, 'indices'> & { uvs: Float32Array };

/** A triangle is drawn where it lies, and from each of the nine tiles around its center. */
const REPEAT_BITS = 4;

/** A triangle, and the UV tile whose part of it lies over the texture. */
export function faceCode(layout: Layout, triangle: number, tileU: number, tileV: number): number {
  if (tileU === 0 && tileV === 0) return triangle << REPEAT_BITS;
  const stepU = tileU - tileOfCenter(layout, triangle, 0);
  const stepV = tileV - tileOfCenter(layout, triangle, 1);
  return (triangle << REPEAT_BITS) + 5 + stepU + 3 * stepV;
}

export function triangleOfCode(code: number): number {
  return code >> REPEAT_BITS;
}

/** Along u for an axis of 0, and along v for 1. */
export function tileOfCode(layout: Layout, code: number, axis: number): number {
  const repeat = (code & ((1 << REPEAT_BITS) - 1)) - 1;
  if (repeat < 0) return 0;
  return tileOfCenter(layout, triangleOfCode(code), axis) + (axis ? Math.floor(repeat / 3) : repeat % 3) - 1;
}

function tileOfCenter({ uvs, indices }: Layout, triangle: number, axis: number): number {
  const at = 3 * triangle;
  return Math.floor(
    (uvs[2 * indices[at] + axis] + uvs[2 * indices[at + 1] + axis] + uvs[2 * indices[at + 2] + axis]) / 3,
  );
}

/** -1 where the material covers nothing. */
export function triangleAt({ uvs, codes }: SurfaceMap, texel: number): number {
  if (!uvs) return -1;
  const code = codes[texel];
  return (code < 0 ? codes[~code] : code) >> REPEAT_BITS;
}
