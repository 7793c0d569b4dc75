import { defineTask } from '../../../jobs/task';
import { linearFromSrgb } from '../../../math/color';
import { buildMesh } from '../../../mesh/build-mesh';
import {
  BY_ANGLE,
  DEFAULT_SLOT,
  FLAT,
  type CornerAttribute,
  type FaceRun,
  type Polygons,
} from '../../../mesh/polygons';
import type { Problem } from '../../../problems/problem';
import type { ParsedModel } from '../model';
import { RELATIVE, type ObjChunk, type ObjStatement } from './parse-obj-chunk.task';

/** Joins an OBJ's chunks into its mesh. `name` is for faces that belong to no object. */
export const assembleObjTask = defineTask(
  'assemble-obj',
  ({ chunks, name }: { chunks: ObjChunk[]; name: string }): ParsedModel => {
    const { faceStarts, statements } = joinFaces(chunks);
    const problems: Problem[] = [];
    const optional = (kind: 'uv' | 'normal'): CornerAttribute | undefined => {
      if (chunks.every((chunk) => chunk[`${kind}Indices`].length === 0)) return undefined;
      const { attribute, danglingCount } = joinAttribute(chunks, kind);
      if (danglingCount > 0) {
        const what = kind === 'uv' ? 'UVs' : 'normals';
        const message = `${danglingCount} corners of ${name} use ${what} that the file does not hold; export it again.`;
        problems.push({ code: 'missing-attributes', message });
      }
      return attribute.values.length > 0 ? attribute : undefined;
    };
    const positions = joinAttribute(chunks, 'position').attribute;
    const polygons: Polygons = {
      positions,
      uvs: optional('uv'),
      normals: optional('normal'),
      colors: joinColors(chunks, positions),
      faceStarts,
      runs: runsOf(statements, name),
      smoothing: smoothingOf(statements, faceStarts.length - 1),
    };
    const libraries = statements
      .filter(({ keyword, text }) => keyword === 'mtllib' && text)
      .map(({ text }) => text);
    return { mesh: buildMesh(polygons), problems, libraries: [...new Set(libraries)] };
  },
);

function totalLength(chunks: ObjChunk[], key: keyof ObjChunk): number {
  return chunks.reduce((sum, chunk) => sum + chunk[key].length, 0);
}

function joinFaces(chunks: ObjChunk[]): { faceStarts: Uint32Array; statements: ObjStatement[] } {
  const faceStarts = new Uint32Array(totalLength(chunks, 'faceSizes') + 1);
  const statements: ObjStatement[] = [];
  let face = 0;
  for (const chunk of chunks) {
    for (const statement of chunk.statements) statements.push({ ...statement, face: face + statement.face });
    const { faceSizes } = chunk;
    for (let i = 0; i < faceSizes.length; i++, face++) faceStarts[face + 1] = faceStarts[face] + faceSizes[i];
  }
  return { faceStarts, statements };
}

/** `danglingCount` counts the indices that point at nothing, which become -1. */
function joinAttribute(
  chunks: ObjChunk[],
  kind: 'position' | 'uv' | 'normal',
): { attribute: CornerAttribute; danglingCount: number } {
  const width = kind === 'uv' ? 2 : 3;
  const values = new Float32Array(totalLength(chunks, `${kind}s`));
  const indices = new Int32Array(totalLength(chunks, 'positionIndices'));
  let [valuesBefore, cornersBefore, danglingCount] = [0, 0, 0];
  for (const chunk of chunks) {
    const own = indices.subarray(cornersBefore, (cornersBefore += chunk.positionIndices.length));
    own.set(chunk[`${kind}Indices`]);
    own.fill(-1, chunk[`${kind}Indices`].length);
    danglingCount += resolveIndices(own, valuesBefore / width, values.length / width);
    values.set(chunk[`${kind}s`], valuesBefore);
    valuesBefore += chunk[`${kind}s`].length;
  }
  return { attribute: { values, indices }, danglingCount };
}

function resolveIndices(indices: Int32Array, countBefore: number, count: number): number {
  let danglingCount = 0;
  for (let corner = 0; corner < indices.length; corner++) {
    const written = indices[corner];
    if (written >= -1 && written < count) continue;
    const index = written < 0 ? written - RELATIVE + countBefore : -1;
    indices[corner] = Math.max(index, -1);
    if (index < 0) danglingCount++;
  }
  return danglingCount;
}

/** Colors are sRGB, from 0 to 1 or to 255. */
function joinColors(chunks: ObjChunk[], positions: CornerAttribute): CornerAttribute | undefined {
  if (totalLength(chunks, 'colors') + totalLength(chunks, 'polypaint') === 0) return undefined;
  const values = new Float32Array((positions.values.length / 3) * 4).fill(1);
  const white = chunks.some(({ colors }) => colors.some((value) => value > 2)) ? 255 : 1;
  let [first, painted] = [0, 0];
  for (const { colors, polypaint, positions: own } of chunks) {
    colors.forEach((value, at) => {
      if (value >= 0) values[4 * (first + Math.floor(at / 3)) + (at % 3)] = linearFromSrgb(value / white);
    });
    for (const color of polypaint) {
      for (let i = 0; i < 3; i++)
        values[4 * painted + i] = linearFromSrgb(((color >> (16 - 8 * i)) & 255) / 255);
      painted++;
    }
    first += own.length / 3;
  }
  return { values, indices: positions.indices };
}

/** Objects are named by `o`, or by `g` in a file without, as Maya and ZBrush write them. */
function runsOf(statements: ObjStatement[], name: string): FaceRun[] {
  const naming = statements.some(({ keyword }) => keyword === 'o') ? 'o' : 'g';
  const runs: FaceRun[] = [{ object: name, material: DEFAULT_SLOT, firstFace: 0 }];
  for (const { keyword, text, face } of statements) {
    const run = { ...runs[runs.length - 1], firstFace: face };
    if (keyword === naming) runs.push({ ...run, object: text || name });
    if (keyword === 'usemtl')
      runs.push({ ...run, material: /^(\(null\))?$/.test(text) ? DEFAULT_SLOT : text });
  }
  return runs;
}

function smoothingOf(statements: ObjStatement[], faceCount: number): Int32Array | undefined {
  const changes = statements.filter(({ keyword }) => keyword === 's');
  if (changes.length === 0) return undefined;
  const smoothing = new Int32Array(faceCount).fill(BY_ANGLE, 0, changes[0].face);
  const groups = new Map([
    ['off', FLAT],
    ['0', FLAT],
  ]);
  changes.forEach(({ text, face }, index) => {
    const label = text.split(/[\s#]/)[0].toLowerCase();
    const group = groups.get(label) ?? groups.size;
    groups.set(label, group);
    smoothing.fill(group, face, changes[index + 1]?.face);
  });
  return smoothing;
}
