import { linearFromSrgb } from '../../../math/color';
import { countingIndices, FLAT, type CornerAttribute, type Polygons } from '../../../mesh/polygons';
import { damaged } from '../damaged';
import { child, numbersOf, textOf, type FbxNode } from './node';

export interface FbxGeometry extends Omit<Polygons, 'runs'> {
  /** For each face, which of its model's materials it has. */
  materialOfFace?: Int32Array;
  /** The name of the second UV set. */
  secondUvName?: string;
}

/** For each polygon corner, its index under each FBX mapping type: by vertex, by polygon vertex and by polygon. */
interface Corners {
  vertex: Int32Array;
  corner: Int32Array;
  face: Int32Array;
  faceStarts: Uint32Array;
}

/** Undefined for a node that holds no faces. */
export function readGeometry(node: FbxNode): FbxGeometry | undefined {
  const [vertices, list] = [numbersOf(node, 'Vertices'), numbersOf(node, 'PolygonVertexIndex')];
  if (!vertices || !list) return undefined;
  const corners = readCorners(list, Math.floor(vertices.length / 3));
  const layer = (record: FbxNode | undefined, name: string, width: number): CornerAttribute | undefined => {
    const values = numbersOf(record, name);
    if (!record || !values) return undefined;
    const count = Math.floor(values.length / width);
    const isIndexed = textOf(record, 'ReferenceInformationType').startsWith('Index');
    const through = isIndexed ? numbersOf(record, `${name.replace('Colors', 'Color')}Index`) : undefined;
    const indices = itemsOfCorners(record, corners).map((item) => {
      const index = through ? through[item] : item;
      return index >= 0 && index < count ? index : -1;
    });
    return { values: new Float32Array(values.subarray(0, count * width)), indices };
  };
  const ofFaces = (attribute?: CornerAttribute): Int32Array | undefined =>
    attribute &&
    Int32Array.from(
      corners.faceStarts.subarray(0, -1),
      (start) => attribute.values[attribute.indices[start]],
    );

  const uvSets = node.children.filter(({ name }) => name === 'LayerElementUV');
  const normals = layer(child(node, 'LayerElementNormal'), 'Normals', 3);
  const colors = layer(child(node, 'LayerElementColor'), 'Colors', 4);
  colors?.values.forEach((value, at, all) => (all[at] = at % 4 < 3 ? linearFromSrgb(value) : value));
  return {
    positions: {
      values: new Float32Array(vertices.subarray(0, vertices.length - (vertices.length % 3))),
      indices: corners.vertex,
    },
    normals,
    uvs: layer(uvSets[0], 'UV', 2),
    uvs2: layer(uvSets[1], 'UV', 2),
    secondUvName: uvSets[1] && textOf(uvSets[1], 'Name'),
    colors,
    tangents: signedTangents(
      normals,
      layer(child(node, 'LayerElementTangent'), 'Tangents', 3),
      layer(child(node, 'LayerElementBinormal'), 'Binormals', 3),
    ),
    smoothing: normals ? undefined : smoothingOf(child(node, 'LayerElementSmoothing'), corners),
    materialOfFace: ofFaces(layer(child(node, 'LayerElementMaterial'), 'Materials', 1)),
    faceStarts: corners.faceStarts,
  };
}

/** The last index of each face is stored with its bits inverted. Points and edges are left out. */
function readCorners(list: ArrayLike<number>, vertexCount: number): Corners {
  const [vertex, corner, face] = [0, 1, 2].map(() => new Int32Array(list.length));
  const faceStarts = new Uint32Array(Math.floor(list.length / 3) + 1);
  let [kept, keptFaces, faces] = [0, 0, 0];
  for (let at = 0; at < list.length; at++) {
    vertex[kept] = list[at] < 0 ? ~list[at] : list[at];
    if (vertex[kept] >>> 0 >= vertexCount)
      throw damaged(`a face uses a vertex that is not among its ${vertexCount}`);
    corner[kept] = at;
    face[kept++] = faces;
    if (list[at] >= 0 && at + 1 < list.length) continue;
    faces++;
    if (kept - faceStarts[keptFaces] >= 3) faceStarts[++keptFaces] = kept;
    else kept = faceStarts[keptFaces];
  }
  return {
    vertex: vertex.subarray(0, kept),
    corner: corner.subarray(0, kept),
    face: face.subarray(0, kept),
    faceStarts: faceStarts.subarray(0, keptFaces + 1),
  };
}

function itemsOfCorners(layer: FbxNode, corners: Corners): Int32Array {
  const mapping = textOf(layer, 'MappingInformationType');
  if (mapping === 'ByPolygonVertex') return corners.corner;
  if (mapping === 'ByPolygon') return corners.face;
  if (/^By(Vert|ControlPoint)/.test(mapping)) return corners.vertex;
  return new Int32Array(corners.vertex.length).fill(mapping === 'AllSame' ? 0 : -1);
}

/** Per-face smoothing groups are kept. Per-edge flags are used if they are all equal; otherwise the crease angle decides. */
function smoothingOf(layer: FbxNode | undefined, { face, faceStarts }: Corners): Int32Array | undefined {
  const marks = numbersOf(layer, 'Smoothing');
  if (!marks) return undefined;
  const groups = new Int32Array(faceStarts.length - 1);
  if (textOf(layer, 'MappingInformationType') === 'ByPolygon')
    return groups.map((_, at) => marks[face[faceStarts[at]]]);
  return marks.every((mark) => mark === marks[0]) ? groups.fill(marks[0] ? 1 : FLAT) : undefined;
}

/** FBX stores the bitangent, from which the sign follows. */
function signedTangents(
  normals?: CornerAttribute,
  tangents?: CornerAttribute,
  bitangents?: CornerAttribute,
): CornerAttribute | undefined {
  if (!normals || !tangents || !bitangents) return undefined;
  const values = new Float32Array(4 * tangents.indices.length);
  tangents.indices.forEach((index, corner) => {
    const [n, t, b] = [3 * normals.indices[corner], 3 * index, 3 * bitangents.indices[corner]];
    let volume = 0;
    for (let axis = 0; axis < 3; axis++) {
      const [i, j] = [(axis + 1) % 3, (axis + 2) % 3];
      values[4 * corner + axis] = tangents.values[t + axis];
      volume +=
        bitangents.values[b + axis] *
        (normals.values[n + i] * tangents.values[t + j] - normals.values[n + j] * tangents.values[t + i]);
    }
    values[4 * corner + 3] = Math.sign(volume) || 0;
  });
  return { values, indices: countingIndices(tangents.indices.length) };
}
