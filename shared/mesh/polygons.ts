/** Values with an index for each corner of each face. */
export interface CornerAttribute {
  values: Float32Array;
  /** -1 where a corner has no value. */
  indices: Int32Array;
}

/** The number of floats in one value of each attribute. */
export const ATTRIBUTE_WIDTHS = {
  positions: 3,
  normals: 3,
  uvs: 2,
  uvs2: 2,
  tangents: 4,
  colors: 4,
} as const;

export type AttributeName = keyof typeof ATTRIBUTE_WIDTHS;

export const ATTRIBUTE_NAMES = Object.keys(ATTRIBUTE_WIDTHS) as AttributeName[];

export type CornerAttributes = Partial<Record<AttributeName, CornerAttribute>> & {
  positions: CornerAttribute;
};

/** Faces of one object and material, from `firstFace` up to the next run. */
export interface FaceRun {
  object: string;
  material: string;
  firstFace: number;
}

/** The slot of faces that name no material. */
export const DEFAULT_SLOT = 'material';

/** Smoothing groups with a meaning of their own. Faces of any other group are smooth among themselves. */
export const FLAT = 0;
export const BY_ANGLE = -1;

/** A mesh as files hold it: faces of any size, whose corners index each attribute separately. */
export interface Polygons extends CornerAttributes {
  /** Where each face's corners begin, and then the number of corners. */
  faceStarts: Uint32Array;
  runs: FaceRun[];
  /** Each face's group, for corners without a normal. The default is `BY_ANGLE`. */
  smoothing?: Int32Array;
  /** In degrees: `BY_ANGLE` keeps sharper edges than this hard. */
  creaseAngle?: number;
}

/** `faceStarts` for faces that are all triangles. */
export function triangleStarts(count: number): Uint32Array {
  const starts = new Uint32Array(count + 1);
  for (let face = 0; face <= count; face++) starts[face] = 3 * face;
  return starts;
}

/** 0, 1, 2 and so on: the indices of an attribute that has a value for each corner. */
export function countingIndices(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let index = 0; index < count; index++) indices[index] = index;
  return indices;
}

/** Writes the face's normal, as long as twice its area, to `out`. It suits faces that are concave or not flat. */
export function faceNormal(
  { values, indices }: CornerAttribute,
  start: number,
  end: number,
  out: Float64Array,
): void {
  const origin = 3 * indices[start];
  let x = 0;
  let y = 0;
  let z = 0;
  for (let corner = start + 1; corner + 1 < end; corner++) {
    const a = 3 * indices[corner];
    const b = 3 * indices[corner + 1];
    const ax = values[a] - values[origin];
    const ay = values[a + 1] - values[origin + 1];
    const az = values[a + 2] - values[origin + 2];
    const bx = values[b] - values[origin];
    const by = values[b + 1] - values[origin + 1];
    const bz = values[b + 2] - values[origin + 2];
    x += ay * bz - az * by;
    y += az * bx - ax * bz;
    z += ax * by - ay * bx;
  }
  out[0] = x;
  out[1] = y;
  out[2] = z;
}
