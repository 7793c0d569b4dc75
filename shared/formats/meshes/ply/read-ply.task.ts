import { defineTask } from '../../../jobs/task';
import { linearFromSrgb } from '../../../math/color';
import { buildMesh, checkTriangleCount, noFaces } from '../../../mesh/build-mesh';
import { DEFAULT_SLOT, type CornerAttribute, type FaceRun } from '../../../mesh/polygons';
import { damaged } from '../damaged';
import { emptyMaterial, type ParsedModel, type WholeFile } from '../model';
import { asSingleBytes } from '../text-scanner';
import { readColumns, type Column, type Columns } from './columns';
import { readHeader } from './header';

export const readPlyTask = defineTask('read-ply', ({ bytes: file, name }: WholeFile): ParsedModel => {
  const bytes = asSingleBytes(file);
  const header = readHeader(bytes);
  checkTriangleCount(header.elements.find((element) => element.name === 'face')?.count ?? 0);
  const elements = readColumns(bytes, header);
  const [vertex, face] = [elements.get('vertex'), elements.get('face')];
  const corners = face?.get('vertex_indices') ?? face?.get('vertex_index');
  if (!vertex || !face || !corners) throw noFaces();

  const slots = header.textures.map((_, index, all) =>
    all.length > 1 ? `${DEFAULT_SLOT}-${index + 1}` : DEFAULT_SLOT,
  );
  const { indices, faceStarts, uvs, runs } = readFaces(corners, face, slots, name);
  const attribute = (...spellings: string[]): CornerAttribute | undefined => {
    const values = spellings.map((names) => interleave(vertex, names.split(' '))).find(Boolean);
    return values && { values, indices };
  };
  const positions = attribute('x y z');
  if (!positions) throw damaged('its vertices lack x, y or z');
  const colors = colorsOf(vertex);
  const mesh = buildMesh({
    positions,
    normals: attribute('nx ny nz', 'normal_x normal_y normal_z'),
    uvs: uvs ?? attribute('s t', 'u v', 'texture_u texture_v', 'texture_s texture_t'),
    colors: colors && { values: colors, indices },
    faceStarts,
    runs,
  });
  const materials = header.textures.map((reference, index) => ({
    ...emptyMaterial(slots[index]),
    maps: [{ channel: 'diffuse' as const, image: { reference }, ambiguous: true }],
    // A scan's texture holds what its vertex colors do.
    shading: { vertexColors: false },
  }));
  return { mesh, materials };
});

function interleave(vertex: Columns, names: string[]): Float32Array | undefined {
  const columns = names.flatMap((name) => vertex.get(name)?.values ?? []);
  if (columns.length < names.length) return undefined;
  const values = new Float32Array(columns[0].length * columns.length);
  columns.forEach((column, axis) => {
    for (let at = 0; at < column.length; at++) values[at * columns.length + axis] = column[at];
  });
  return values;
}

/** Colors are sRGB, and alpha is linear. */
function colorsOf(vertex: Columns): Float32Array | undefined {
  const names = ['red green blue', 'diffuse_red diffuse_green diffuse_blue', 'r g b']
    .map((spelling) => spelling.split(' '))
    .find((each) => each.every((name) => vertex.has(name)));
  if (!names) return undefined;
  const colors = new Float32Array(4 * (vertex.get('x')?.values.length ?? 0)).fill(1);
  [...names, 'alpha'].forEach((name, axis) => {
    const { type, values } = vertex.get(name) ?? { type: 'Float32', values: [] };
    const white = type === 'Uint16' ? 65535 : type.startsWith('Float') ? 1 : 255;
    values.forEach(
      (value, at) => (colors[4 * at + axis] = axis < 3 ? linearFromSrgb(value / white) : value / white),
    );
  });
  return colors;
}

interface Faces {
  indices: Int32Array;
  faceStarts: Uint32Array;
  /** Where each face lists its own. */
  uvs?: CornerAttribute;
  runs: FaceRun[];
}

/** Leaves out points and edges. */
function readFaces({ values, lengths }: Column, face: Columns, slots: string[], object: string): Faces {
  const [coordinates, textures] = [face.get('texcoord'), face.get('texnumber')?.values];
  const indices = new Int32Array(values.length);
  const uvIndices = new Int32Array(coordinates ? values.length : 0);
  const faceStarts = new Uint32Array(lengths.length + 1);
  const runs: FaceRun[] = [];
  let [count, corner, from, uvFrom] = [0, 0, 0, 0];
  lengths.forEach((length, index) => {
    const uvCount = (coordinates?.lengths[index] ?? 0) >> 1;
    if (length >= 3) {
      const material = slots[textures?.[index] ?? 0] ?? DEFAULT_SLOT;
      if (runs.at(-1)?.material !== material) runs.push({ object, material, firstFace: count });
      for (let i = 0; i < length; i++, corner++) {
        indices[corner] = values[from + i];
        if (coordinates) uvIndices[corner] = i < uvCount ? uvFrom + i : -1;
      }
      faceStarts[++count] = corner;
    }
    from += length;
    uvFrom += uvCount;
  });
  return {
    indices: indices.subarray(0, corner),
    faceStarts: faceStarts.subarray(0, count + 1),
    uvs: coordinates && {
      values: new Float32Array(coordinates.values),
      indices: uvIndices.subarray(0, corner),
    },
    runs,
  };
}
