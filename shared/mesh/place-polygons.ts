import { mat3, type ReadonlyMat4 } from 'gl-matrix';
import { normalizeVectors } from './normals';
import { ATTRIBUTE_NAMES, type CornerAttribute, type Polygons } from './polygons';

/** A copy of a node's faces in the scene's space. Under a mirroring transform they still face outward. */
export function placePolygons(polygons: Polygons, sceneFromNode: ReadonlyMat4): Polygons {
  const { linear, forNormals, handedness } = partsOf(sceneFromNode);
  const { positions, normals, tangents } = polygons;
  const origin = [sceneFromNode[12], sceneFromNode[13], sceneFromNode[14]];
  const placed: Polygons = {
    ...polygons,
    positions: transform(positions, 3, linear, origin),
    normals: normals && transform(normals, 3, forNormals),
    tangents: tangents && transform(tangents, 4, linear),
  };
  if (placed.tangents) normalizeTangents(placed.tangents.values, handedness);
  return handedness < 0 ? reverseFaces(placed) : placed;
}

/** Transforms normals or tangents, which stay of unit length. */
export function placeDirections(
  values: Float32Array,
  kind: 'normals' | 'tangents',
  matrix: ReadonlyMat4,
): Float32Array {
  const { linear, forNormals, handedness } = partsOf(matrix);
  const attribute = { values, indices: new Int32Array() };
  const placed = (kind === 'normals' ? transform(attribute, 3, forNormals) : transform(attribute, 4, linear))
    .values;
  if (kind === 'normals') normalizeVectors(placed);
  else normalizeTangents(placed, handedness);
  return placed;
}

function partsOf(matrix: ReadonlyMat4): { linear: mat3; forNormals: mat3; handedness: number } {
  const linear = mat3.fromMat4(new Array<number>(9), matrix);
  const handedness = mat3.determinant(linear) < 0 ? -1 : 1;
  // The adjugate serves where the inverse does not exist, as for a node scaled flat.
  const forNormals = mat3.adjoint(new Array<number>(9), mat3.transpose(new Array<number>(9), linear));
  const largest = Math.max(...Array.from(forNormals, Math.abs)) || 1;
  mat3.multiplyScalar(forNormals, forNormals, handedness / largest);
  return { linear, forNormals, handedness };
}

function transform(
  { values, indices }: CornerAttribute,
  width: number,
  matrix: mat3,
  offset = [0, 0, 0],
): CornerAttribute {
  const result = new Float32Array(values);
  for (let at = 0; at < values.length; at += width) {
    for (let axis = 0; axis < 3; axis++) {
      result[at + axis] =
        matrix[axis] * values[at] +
        matrix[3 + axis] * values[at + 1] +
        matrix[6 + axis] * values[at + 2] +
        offset[axis];
    }
  }
  return { values: result, indices };
}

/** Gives unit length and a sign of 1 or -1. One without a direction gets the sign 0, and is computed later. */
function normalizeTangents(tangents: Float32Array, handedness: number): void {
  for (let at = 0; at < tangents.length; at += 4) {
    const length = Math.sqrt(tangents[at] ** 2 + tangents[at + 1] ** 2 + tangents[at + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) tangents[at + axis] /= length || 1;
    tangents[at + 3] = length > 0 ? handedness * Math.sign(tangents[at + 3]) : 0;
  }
}

/** Each face keeps its first corner, and so its triangles. */
function reverseFaces(polygons: Polygons): Polygons {
  const { faceStarts } = polygons;
  const result = { ...polygons };
  const reversed = new Map<Int32Array, Int32Array>();
  for (const name of ATTRIBUTE_NAMES) {
    const attribute = polygons[name];
    if (!attribute) continue;
    let indices = reversed.get(attribute.indices);
    if (!indices) {
      indices = attribute.indices.slice();
      for (let face = 0; face + 1 < faceStarts.length; face++) {
        for (let from = faceStarts[face] + 1, to = faceStarts[face + 1] - 1; to > faceStarts[face];) {
          indices[to--] = attribute.indices[from++];
        }
      }
      reversed.set(attribute.indices, indices);
    }
    result[name] = { values: attribute.values, indices };
  }
  return result;
}
