// Parses the lines that make up nearly all of a large OBJ: `v`, `vn` and `vt` with plain decimals or negative
// exponents, and `f` with positive indices. It gives up at anything unusual, and the general parser then reads that
// piece of the file.

/* eslint-disable no-loss-of-precision -- These literals are 64-bit integers. */
export const heapBase = __heap_base;

/** The outputs, in the order of their cursors. A statement is the place of its line, and the faces before it. */
const enum List {
  Positions,
  Uvs,
  Normals,
  FaceSizes,
  PositionIndices,
  UvIndices,
  NormalIndices,
  Statements,
}

const LINE_FEED: u32 = 10;
const RETURN: u32 = 13;
const SPACE: u32 = 32;
const MINUS: u32 = 45;
const POINT: u32 = 46;
const SLASH: u32 = 47;
const ZERO: u32 = 48;
const BACKSLASH: u32 = 92;
const E: u32 = 101;
const F: u32 = 102;
const N: u32 = 110;
const T: u32 = 116;
const V: u32 = 118;
/** Up to here the digits are exact in a double, and an index is below the general parser's limit. */
const MAX_DIGITS: u32 = 15;
const MAX_INDEX_DIGITS: u32 = 8;
/** The greatest power of ten that is exact in a double. */
const MAX_POWER: u32 = 22;
const POWERS_OF_TEN = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
  1e20, 1e21, 1e22,
]);

/** The address of the next free place in each list. */
let cursors: u32 = 0;
/** The corners so far, and up to the last with a UV and with a normal. */
let corners: u32 = 0;
let uvCorners: u32 = 0;
let normalCorners: u32 = 0;

function push(list: List, word: u32): void {
  const at = load<u32>(cursors + 4 * list);
  store<u32>(at, word);
  store<u32>(cursors + 4 * list, at + 4);
}

function byteAt(at: u32): u32 {
  return load<u8>(at);
}

function skipSpaces(at: u32): u32 {
  while (byteAt(at) === SPACE) at++;
  return at;
}

function isLineEnd(at: u32): bool {
  return byteAt(at) === LINE_FEED || byteAt(at) === RETURN;
}

// Each reader returns the address after what it read, or 0 to give up.

function readNumbers(at: u32, count: u32, list: List): u32 {
  for (; count > 0; count--) {
    at = skipSpaces(at);
    const isNegative = byteAt(at) === MINUS;
    at += <u32>isNegative;
    const start = at;
    let digits: u64 = 0;
    for (; byteAt(at) - ZERO < 10; at++) digits = digits * 10 + (byteAt(at) - ZERO);
    const whole = at - start;
    at += <u32>(byteAt(at) === POINT);
    const point = at;
    for (; byteAt(at) - ZERO < 10; at++) digits = digits * 10 + (byteAt(at) - ZERO);
    let power = at - point;
    if (whole + power - 1 >= MAX_DIGITS) return 0;
    if (byteAt(at) === E && byteAt(at + 1) === MINUS) {
      at = readIndex(at + 2);
      power += index + 1;
      if (index < 0 || power > MAX_POWER) return 0;
    }
    if (byteAt(at) > SPACE) return 0;
    const size = <f32>(<f64>(<i64>digits) / load<f64>(POWERS_OF_TEN + 8 * power));
    push(list, reinterpret<u32>(size) | ((<u32>isNegative) << 31));
  }
  return at;
}

/** Counted from 0, or -1 where there are no digits. */
let index: i32 = 0;

/** Reads up to eight digits at once, as the bytes of one integer. */
function readIndex(at: u32): u32 {
  const bytes = load<u64>(at) ^ 0x3030303030303030;
  const length = <u32>(ctz((bytes | (bytes + 0x7676767676767676)) & 0x8080808080808080) >> 3);
  let digits = length ? bytes << (8 * (MAX_INDEX_DIGITS - length)) : 0;
  digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
  digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
  index = <i32>(digits * 10000 + (digits >> 32)) - 1;
  return at + length;
}

/** Fills the gap since the last corner that had such an index, and gives the corners that the list now has. */
function pushOptional(list: List, filled: u32): u32 {
  if (index < 0) return filled;
  for (; filled < corners; filled++) push(list, -1);
  push(list, index);
  return corners + 1;
}

function readFace(at: u32): u32 {
  const first = corners;
  for (at = skipSpaces(at); !isLineEnd(at); at = skipSpaces(at)) {
    at = inline.always(readIndex(at));
    if (index < 0) return 0;
    push(List.PositionIndices, index);
    if (byteAt(at) === SLASH) {
      at = inline.always(readIndex(at + 1));
      uvCorners = inline.always(pushOptional(List.UvIndices, uvCorners));
    }
    if (byteAt(at) === SLASH) {
      at = inline.always(readIndex(at + 1));
      normalCorners = inline.always(pushOptional(List.NormalIndices, normalCorners));
    }
    if (byteAt(at) > SPACE) return 0;
    corners++;
  }
  push(List.FaceSizes, corners - first);
  return corners - first < 3 ? 0 : at;
}

/** Leaves the line to the general parser, unless it may go on in the next one. */
function noteStatement(at: u32, text: u32, faces: u32): u32 {
  const first = byteAt(at) | 32;
  if (first === V || first === F || byteAt(at) > 127) return 0;
  push(List.Statements, at - text);
  push(List.Statements, faces);
  for (; !isLineEnd(at); at++) if (byteAt(at) === BACKSLASH) return 0;
  return at;
}

/** The text must be followed by a line feed. `lists` holds the cursors, which are left at the ends of the lists. */
export function parsePlainLines(text: u32, end: u32, lists: u32): bool {
  cursors = lists;
  corners = uvCorners = normalCorners = 0;
  let faces: u32 = 0;
  for (let at = text; at < end; at++) {
    if (byteAt(at) <= SPACE) continue;
    const two = <u32>load<u16>(at);
    if (two === (F | (SPACE << 8))) {
      at = readFace(at + 2);
      faces++;
    } else if (two === (V | (SPACE << 8))) {
      at = readNumbers(at + 2, 3, List.Positions);
    } else if (two === (V | (N << 8)) && byteAt(at + 2) === SPACE) {
      at = readNumbers(at + 3, 3, List.Normals);
    } else if (two === (V | (T << 8)) && byteAt(at + 2) === SPACE) {
      at = readNumbers(at + 3, 2, List.Uvs);
      // A third coordinate is of no use.
      while (at && (byteAt(at) === SPACE || byteAt(at) === E || byteAt(at) - MINUS < 13)) at++;
    } else {
      at = noteStatement(at, text, faces);
    }
    if (!at) return false;
    at = skipSpaces(at);
    if (!isLineEnd(at)) return false;
  }
  return true;
}
