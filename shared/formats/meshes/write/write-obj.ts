import { encodeText } from '../../../files/text';
import { srgbFromLinear } from '../../../math/color';
import { toDigits } from '../../../math/rounding';
import type { Mesh } from '../../../mesh/mesh';
import { firstEqualPoints } from '../../../mesh/weld';

interface ObjLibrary {
  /** The MTL's file name. */
  name: string;
  /** For each of the mesh's slots, the name of its material there. */
  materialOfSlot: string[];
}

/** Text is encoded in pieces, since a large mesh is past the longest string. */
const LINES_PER_CHUNK = 2 ** 15;

/** A name as one word, which no reader takes for a comment, an option or a further statement. */
export function objWord(name: string): string {
  return name.replace(/[\s#"\\\p{Cc}]|^-/gu, '_') || 'unnamed';
}

/** The shortest of the usual lengths that reads back as the same 32-bit float. */
export function objNumber(value: number): string {
  const short = toDigits(value, 6);
  return String(Math.fround(short) === Math.fround(value) ? short : toDigits(value, 9));
}

/** An OBJ has no place for tangents or a second UV set. */
export function writeObj(mesh: Mesh, library?: ObjLibrary): Uint8Array {
  const chunks: Uint8Array[] = [];
  let lines: string[] = [];
  const flush = (): void => {
    chunks.push(encodeText(lines.join('')));
    lines = [];
  };
  for (const line of statements(mesh, library)) if (lines.push(`${line}\n`) === LINES_PER_CHUNK) flush();
  flush();
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

function* statements(mesh: Mesh, library?: ObjLibrary): Generator<string> {
  yield '# Veneer';
  if (library) yield `mtllib ${library.name}`;
  const positions = yield* mesh.colors
    ? distinctPoints('v', coloredPositions(mesh.positions, mesh.colors), 6)
    : distinctPoints('v', mesh.positions, 3);
  const uvs = mesh.uvs && (yield* distinctPoints('vt', mesh.uvs, 2));
  const normals = yield* distinctPoints('vn', mesh.normals, 3);
  const cornerAt = (corner: number): string => {
    const vertex = mesh.indices[corner];
    return `${positions[vertex]}/${uvs?.[vertex] ?? ''}/${normals[vertex]}`;
  };
  for (const [index, { object, slot, firstTriangle, triangleCount }] of mesh.parts.entries()) {
    if (object !== mesh.parts[index - 1]?.object) yield `o ${objWord(object)}`;
    yield `usemtl ${library?.materialOfSlot[slot] ?? objWord(mesh.slots[slot])}`;
    for (let corner = 3 * firstTriangle; corner < 3 * (firstTriangle + triangleCount); corner += 3) {
      yield `f ${cornerAt(corner)} ${cornerAt(corner + 1)} ${cornerAt(corner + 2)}`;
    }
  }
}

/** Writes equal points once, so that the surface stays joined across seams. Gives each point's number, from 1. */
function* distinctPoints(
  keyword: string,
  points: Float32Array,
  width: number,
): Generator<string, Int32Array> {
  const numbers = firstEqualPoints(points, width);
  for (let point = 0, count = 0; point < numbers.length; point++) {
    if (numbers[point] < point) {
      numbers[point] = numbers[numbers[point]];
      continue;
    }
    numbers[point] = ++count;
    yield `${keyword} ${Array.from(points.subarray(point * width, (point + 1) * width), objNumber).join(' ')}`;
  }
  return numbers;
}

/** Colors follow the position, in sRGB. */
function coloredPositions(positions: Float32Array, colors: Float32Array): Float32Array {
  return new Float32Array(2 * positions.length).map((_, at) => {
    const [vertex, part] = [Math.floor(at / 6), at % 6];
    return part < 3 ? positions[3 * vertex + part] : srgbFromLinear(colors[4 * vertex + part - 3]);
  });
}
