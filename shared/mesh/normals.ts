// Face normals weighted by the angle of each corner (Thürmer and Wüthrich 1998), which does not depend on how
// faces are cut into triangles.
import { radians } from '../math/scalar';
import { BY_ANGLE, faceNormal, FLAT, type CornerAttribute, type Polygons } from './polygons';

const DEFAULT_CREASE_ANGLE = 60;

/** A corner looks at no more faces than this around its position, which keeps the work linear. */
const MAX_NEIGHBORS = 256;

/** Unit normals for all corners: the file's own where it has usable ones, and otherwise computed. */
export function completeNormals(polygons: Polygons): CornerAttribute {
  const own = polygons.normals;
  if (!own) return computeNormals(polygons);
  const hasUnusable = !normalizeVectors(own.values);
  if (!hasUnusable && !own.indices.includes(-1)) return own;

  const computed = computeNormals(polygons);
  const values = new Float32Array(own.values.length + computed.values.length);
  values.set(own.values);
  values.set(computed.values, own.values.length);
  const indices = own.indices.map((index, corner) =>
    index >= 0 && (values[3 * index] || values[3 * index + 1] || values[3 * index + 2])
      ? index
      : own.values.length / 3 + computed.indices[corner],
  );
  return { values, indices };
}

/** Scales in place, zeroes what has no direction, and tells whether all had one. */
export function normalizeVectors(vectors: Float32Array): boolean {
  let allUsable = true;
  for (let at = 0; at < vectors.length; at += 3) {
    const length = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2);
    if (length > 0 && length < Infinity) {
      vectors[at] /= length;
      vectors[at + 1] /= length;
      vectors[at + 2] /= length;
    } else {
      vectors.fill(0, at, at + 3);
      allUsable = false;
    }
  }
  return allUsable;
}

function computeNormals(polygons: Polygons): CornerAttribute {
  const { positions, faceStarts, creaseAngle = DEFAULT_CREASE_ANGLE } = polygons;
  const faceNormals = new Float32Array(3 * (faceStarts.length - 1));
  const weights = new Float32Array(positions.indices.length);
  const averages = new Float32Array(positions.values.length);
  const normal = new Float64Array(3);
  for (let face = 0; face + 1 < faceStarts.length; face++) {
    const start = faceStarts[face];
    const end = faceStarts[face + 1];
    faceNormal(positions, start, end, normal);
    const length = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
    if (length === 0) continue;
    for (let axis = 0; axis < 3; axis++) faceNormals[3 * face + axis] = normal[axis] / length;
    for (let corner = start; corner < end; corner++) {
      weights[corner] = cornerAngle(positions, corner, start, end);
      addScaled(averages, positions.indices[corner], faceNormals, face, weights[corner]);
    }
  }
  normalizeVectors(averages);

  const crease = radians(creaseAngle);
  const isSplit = findSplitPositions(polygons, faceNormals, averages, Math.cos(crease / 2));
  const normals = isSplit.includes(1)
    ? splitNormals(polygons, { faceNormals, weights, averages, isSplit }, Math.cos(crease))
    : { values: averages, indices: positions.indices };
  const { values } = normals;
  if (!normalizeVectors(values)) {
    for (let at = 0; at < values.length; at += 3) if (!values[at] && !values[at + 1]) values[at + 2] ||= 1;
  }
  return normals;
}

function cornerAngle(
  { values, indices }: CornerAttribute,
  corner: number,
  start: number,
  end: number,
): number {
  const at = 3 * indices[corner];
  const before = 3 * indices[corner > start ? corner - 1 : end - 1];
  const after = 3 * indices[corner + 1 < end ? corner + 1 : start];
  let product = 0;
  let squareBefore = 0;
  let squareAfter = 0;
  for (let axis = 0; axis < 3; axis++) {
    const a = values[before + axis] - values[at + axis];
    const b = values[after + axis] - values[at + axis];
    product += a * b;
    squareBefore += a * a;
    squareAfter += b * b;
  }
  return Math.acos(Math.max(-1, Math.min(1, product / Math.sqrt(squareBefore * squareAfter)))) || 0;
}

/** Marks the positions whose faces may not all share the average normal. In a sculpt they are few. */
function findSplitPositions(
  { positions, faceStarts, smoothing }: Polygons,
  faceNormals: Float32Array,
  averages: Float32Array,
  minCosine: number,
): Uint8Array {
  const isSplit = new Uint8Array(positions.values.length / 3);
  const groupAtPosition = new Int32Array(isSplit.length);
  for (let face = 0; face + 1 < faceStarts.length; face++) {
    const group = smoothing ? smoothing[face] : BY_ANGLE;
    for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++) {
      const position = positions.indices[corner];
      groupAtPosition[position] ||= group;
      const isSharp = group === BY_ANGLE && dot(faceNormals, face, averages, position) < minCosine;
      if (group === FLAT || group !== groupAtPosition[position] || isSharp) isSplit[position] = 1;
    }
  }
  return isSplit;
}

interface NormalSums {
  faceNormals: Float32Array;
  weights: Float32Array;
  averages: Float32Array;
  isSplit: Uint8Array;
}

/** Gives each corner at a split position the sum over the faces there that are smooth with its own. */
function splitNormals(
  { positions, faceStarts, smoothing }: Polygons,
  { faceNormals, weights, averages, isSplit }: NormalSums,
  minCosine: number,
): CornerAttribute {
  const indices = positions.indices.slice();
  const latest = new Int32Array(isSplit.length).fill(-1);
  const earlier = new Int32Array(indices.length);
  const faceOfCorner = new Int32Array(indices.length);
  let count = isSplit.length;
  for (let face = 0; face + 1 < faceStarts.length; face++) {
    for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++) {
      const position = positions.indices[corner];
      if (!isSplit[position]) continue;
      earlier[corner] = latest[position];
      latest[position] = corner;
      faceOfCorner[corner] = face;
      indices[corner] = count++;
    }
  }

  const values = new Float32Array(3 * count);
  values.set(averages);
  for (let corner = 0; corner < indices.length; corner++) {
    if (indices[corner] < isSplit.length) continue;
    const face = faceOfCorner[corner];
    const group = smoothing ? smoothing[face] : BY_ANGLE;
    let other = group === FLAT ? -1 : latest[positions.indices[corner]];
    for (let seen = 0; other >= 0 && seen < MAX_NEIGHBORS; seen++, other = earlier[other]) {
      const otherFace = faceOfCorner[other];
      if (smoothing && smoothing[otherFace] !== group) continue;
      if (group === BY_ANGLE && dot(faceNormals, face, faceNormals, otherFace) < minCosine) continue;
      addScaled(values, indices[corner], faceNormals, otherFace, weights[other]);
    }
    if (dot(values, indices[corner], values, indices[corner]) === 0) {
      addScaled(values, indices[corner], faceNormals, face, 1);
    }
  }
  return { values, indices };
}

function dot(a: Float32Array, i: number, b: Float32Array, j: number): number {
  return a[3 * i] * b[3 * j] + a[3 * i + 1] * b[3 * j + 1] + a[3 * i + 2] * b[3 * j + 2];
}

function addScaled(sums: Float32Array, i: number, vectors: Float32Array, j: number, scale: number): void {
  for (let axis = 0; axis < 3; axis++) sums[3 * i + axis] += scale * vectors[3 * j + axis];
}
