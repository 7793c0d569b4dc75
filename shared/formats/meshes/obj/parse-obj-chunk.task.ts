import { defineTask } from '../../../jobs/task';
import { NumberList } from '../number-list';
import { MAX_CONTINUED, TextScanner } from '../text-scanner';
import { parsePlainLines } from './plain-lines';

/**
 * A chunk cannot know how many vertices came before it. So a negative index is stored as its distance from the
 * chunk's first vertex plus this, which distinguishes it from other indices and from -1 for none.
 */
export const RELATIVE = -(2 ** 30);
const MAX_INDEX = 2 ** 29;

export interface ObjStatement {
  keyword: string;
  text: string;
  /** The number of the chunk's faces before it. */
  face: number;
}

export interface ObjChunk {
  positions: Float32Array;
  uvs: Float32Array;
  normals: Float32Array;
  /** RGB as written, up to the last position that has a color; NaN for those without. */
  colors: Float32Array;
  /** ZBrush's polypaint, as 0xRRGGBB for one vertex after another, wherever in the file they are. */
  polypaint: Int32Array;
  faceSizes: Int32Array;
  positionIndices: Int32Array;
  /** These two stop at the last corner that has an index. */
  uvIndices: Int32Array;
  normalIndices: Int32Array;
  statements: ObjStatement[];
}

const KEPT_STATEMENTS = new Set(['o', 'g', 's', 'usemtl', 'mtllib']);
const [F, N, T, V, SLASH, MINUS, ZERO] = [...'fntv/-0'].map((character) => character.charCodeAt(0));

// Reused by each chunk that this thread parses.
const lists = {
  positions: new NumberList(Float32Array),
  uvs: new NumberList(Float32Array),
  normals: new NumberList(Float32Array),
  colors: new NumberList(Float32Array),
  polypaint: new NumberList(Int32Array),
  faceSizes: new NumberList(Int32Array),
  positionIndices: new NumberList(Int32Array),
  uvIndices: new NumberList(Int32Array),
  normalIndices: new NumberList(Int32Array),
};

/** Parses the whole lines from `start` to `end`. */
export const parseObjChunkTask = defineTask(
  'parse-obj-chunk',
  ({ bytes, start, end }: { bytes: Uint8Array; start: number; end: number }): ObjChunk => {
    for (const list of Object.values(lists)) list.length = 0;
    const scanner = new TextScanner(bytes.subarray(0, end), start);
    const statements: ObjStatement[] = [];
    const plain = parsePlainLines(bytes, start, end);
    for (let at = 0; plain && at < plain.others.length; at += 2) {
      scanner.at = start + plain.others[at];
      readStatement(scanner, statements, plain.others[at + 1]);
    }
    while (!plain && scanner.hasMore()) readLine(scanner, statements);
    const arrays = Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, list.take()]));
    return { ...arrays, ...plain?.arrays, statements } as ObjChunk;
  },
);

function readLine(scanner: TextScanner, statements: ObjStatement[]): void {
  const { at } = scanner;
  const first = scanner.byteAt(at) | 32;
  const second = scanner.byteAt(at + 1);
  if (second <= 32 && (first === V || first === F)) {
    scanner.at++;
    if (first === V) readPosition(scanner);
    else readFace(scanner);
  } else if (first === V && scanner.byteAt(at + 2) <= 32 && ((second | 32) === N || (second | 32) === T)) {
    scanner.at += 2;
    if ((second | 32) === N) {
      for (let axis = 0; axis < 3; axis++) lists.normals.push(scanner.nextNumber());
    } else {
      lists.uvs.push(scanner.nextNumber());
      lists.uvs.push(scanner.hasMoreOnLine() ? scanner.number() : 0);
    }
  } else {
    readStatement(scanner, statements, lists.faceSizes.length);
  }
  scanner.skipLine();
}

function readPosition(scanner: TextScanner): void {
  const { positions, colors } = lists;
  for (let axis = 0; axis < 3; axis++) positions.push(scanner.nextNumber());
  if (!scanner.hasMoreOnLine()) return;
  const red = scanner.number();
  // A fourth number alone is the weight of a curve's control point.
  if (!scanner.hasMoreOnLine()) return;
  colors.padTo(positions.length - 3, NaN);
  colors.push(red);
  colors.push(scanner.number());
  colors.push(scanner.nextNumber());
}

function readFace(scanner: TextScanner): void {
  const { positionIndices, uvIndices, normalIndices } = lists;
  const start = positionIndices.length;
  while (scanner.hasMoreOnLine()) {
    const corner = positionIndices.length;
    const position = readIndex(scanner, lists.positions.length, 3);
    if (position === -1) throw scanner.error('has a face with a corner that is no vertex number');
    positionIndices.push(position);
    if (scanner.byteAt(scanner.at) !== SLASH) continue;
    scanner.at++;
    setIndex(uvIndices, corner, readIndex(scanner, lists.uvs.length, 2));
    if (scanner.byteAt(scanner.at) !== SLASH) continue;
    scanner.at++;
    setIndex(normalIndices, corner, readIndex(scanner, lists.normals.length, 3));
  }
  if (positionIndices.length - start >= 3) return lists.faceSizes.push(positionIndices.length - start);
  // One or two corners are a point or an edge.
  for (const list of [positionIndices, uvIndices, normalIndices]) list.length = Math.min(list.length, start);
}

function setIndex(list: NumberList<Int32Array>, corner: number, index: number): void {
  if (index === -1) return;
  if (list.length < corner) list.padTo(corner, -1);
  list.push(index);
}

/** Counted from 0, or -1 where there is none. */
function readIndex(scanner: TextScanner, floatsSoFar: number, width: number): number {
  let { at } = scanner;
  const isRelative = scanner.byteAt(at) === MINUS;
  if (isRelative) at++;
  let value = 0;
  for (let digit; (digit = scanner.byteAt(at) - ZERO) >>> 0 < 10; at++) {
    value = value * 10 + digit;
    if (value > MAX_INDEX) throw scanner.error('has an index that is too large');
  }
  scanner.at = at;
  return isRelative && value > 0 ? RELATIVE + floatsSoFar / width - value : value - 1;
}

function readStatement(scanner: TextScanner, statements: ObjStatement[], face: number): void {
  const keyword = scanner.word();
  if (keyword === '#mrgb') {
    for (const [, color] of scanner.restOfLine().matchAll(/[\da-f]{2}([\da-f]{6})/gi)) {
      lists.polypaint.push(parseInt(color, 16));
    }
  } else if (KEPT_STATEMENTS.has(keyword)) {
    let text = scanner.restOfLine();
    while (text.length < MAX_CONTINUED && (text.endsWith(' \\') || text === '\\')) {
      scanner.at = scanner.afterContinuation(scanner.at - 1);
      text = `${text.slice(0, -1)}${scanner.restOfLine()}`;
    }
    statements.push({ keyword, text, face });
  }
}
