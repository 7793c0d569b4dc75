import { interpolate, startReading, take, takeWeight } from './block-reader';
import { isAnchor, subsetOf } from './partitions';

/** Four endpoints of three i32. */
const ENDPOINTS = memory.data(48, 4);
/** For each of these, how many bits the block holds. */
const WIDTHS = memory.data(48, 4);

/**
 * The fields of a mode in the order stored (Khronos Data Format Specification, BPTC). Each is a channel, an
 * endpoint, and its first and last bit in hexadecimal. Reserved modes have none.
 */
// prettier-ignore
function fieldsOf(mode: i32): string {
  if (mode === 0) return 'g244 b244 b344 r009 g009 b009 r104 g344 g203 g104 b300 g303 b104 b311 b203 r204 b322 r304 b333';
  if (mode === 1) return 'g255 g344 g355 r006 b300 b311 b244 g006 b255 b322 g244 b006 b333 b355 b344 r105 g203 g105 g303 b105 b203 r205 r305';
  if (mode === 2) return 'r009 g009 b009 r104 r0aa g203 g103 g0aa b300 g303 b103 b0aa b311 b203 r204 b322 r304 b333';
  if (mode === 6) return 'r009 g009 b009 r103 r0aa g344 g203 g104 g0aa g303 b103 b0aa b311 b203 r203 b300 b322 r303 g244 b333';
  if (mode === 10) return 'r009 g009 b009 r103 r0aa b244 g203 g103 g0aa b300 g303 b104 b0aa b203 r203 b311 b322 r303 b344 b333';
  if (mode === 14) return 'r008 b244 g008 g244 b008 b344 r104 g344 g203 g104 b300 g303 b104 b311 b203 r204 b322 r304 b333';
  if (mode === 18) return 'r007 g344 b244 g007 b322 g244 b007 b333 b344 r105 g203 g104 b300 g303 b104 b311 b203 r205 r305';
  if (mode === 22) return 'r007 b300 b244 g007 g255 g244 b007 g355 b344 r104 g344 g203 g105 g303 b104 b311 b203 r204 b322 r304 b333';
  if (mode === 26) return 'r007 b311 b244 g007 b255 g244 b007 b355 b344 r104 g344 g203 g104 b300 g303 b105 b203 r204 b322 r304 b333';
  if (mode === 30) return 'r005 g344 b300 b311 b244 g005 g255 b255 b322 g244 b005 g355 b333 b355 b344 r105 g203 g105 g303 b105 b203 r205 r305';
  if (mode === 3) return 'r009 g009 b009 r109 g109 b109';
  if (mode === 7) return 'r009 g009 b009 r108 r0aa g108 g0aa b108 b0aa';
  if (mode === 11) return 'r009 g009 b009 r107 r0ba g107 g0ba b107 b0ba';
  if (mode === 15) return 'r009 g009 b009 r103 r0fa g103 g0fa b103 b0fa';
  return '';
}

function digitAt(text: string, at: i32): i32 {
  const code = text.charCodeAt(at);
  return code - (code < 97 ? 48 : 87);
}

function readFields(fields: string): void {
  memory.fill(ENDPOINTS, 0, 48);
  memory.fill(WIDTHS, 0, 48);
  for (let at = 0; at < fields.length; at += 5) {
    const letter = fields.charCodeAt(at);
    const slot = 12 * digitAt(fields, at + 1) + (letter === 114 ? 0 : letter === 103 ? 4 : 8);
    const last = digitAt(fields, at + 3);
    for (let bit = digitAt(fields, at + 2); ; bit += bit < last ? 1 : -1) {
      store<i32>(ENDPOINTS + slot, load<i32>(ENDPOINTS + slot) | (take(1) << bit));
      store<i32>(WIDTHS + slot, load<i32>(WIDTHS + slot) + 1);
      if (bit === last) break;
    }
  }
}

function signed(value: i32, bits: i32): i32 {
  return (value << (32 - bits)) >> (32 - bits);
}

/** Unquantizes an endpoint to 16 bits. */
function unquantize(code: i32, bits: i32, isSigned: bool): i32 {
  const value = isSigned ? signed(code, bits) : code & ((1 << bits) - 1);
  if (bits === 16 || value === 0) return value;
  const size = abs(value);
  const sizeBits = isSigned ? bits - 1 : bits;
  const wide = size >= (1 << sizeBits) - 1 ? (isSigned ? 0x7fff : 0xffff) : ((2 * size + 1) << 15) >> bits;
  return value < 0 ? -wide : wide;
}

/** Endpoints that are narrower than the first are stored as differences from it. */
function resolveEndpoints(subsets: i32, isSigned: bool): void {
  const bits = load<i32>(WIDTHS);
  for (let slot = 24 * subsets - 4; slot >= 0; slot -= 4) {
    const width = load<i32>(WIDTHS + slot);
    const stored = load<i32>(ENDPOINTS + slot);
    const code = width < bits ? load<i32>(ENDPOINTS + (slot % 12)) + signed(stored, width) : stored;
    store<i32>(ENDPOINTS + slot, unquantize(code, bits, isSigned));
  }
}

export function decodeBc6h(at: usize, isSigned: bool, out: usize): void {
  startReading(at);
  let mode = take(2);
  if (mode > 1) mode |= take(3) << 2;
  const fields = fieldsOf(mode);
  if (fields.length === 0) return memory.fill(out, 0, 128);
  readFields(fields);
  const subsets = (mode & 3) === 3 ? 1 : 2;
  const partition = take(subsets === 2 ? 5 : 0);
  resolveEndpoints(subsets, isSigned);
  for (let texel = 0; texel < 16; texel++) {
    const line = ENDPOINTS + 24 * subsetOf(subsets, partition, texel);
    const weight = takeWeight(5 - subsets, isAnchor(subsets, partition, texel));
    for (let channel = 0; channel < 3; channel++) {
      const value = interpolate(load<i32>(line + 4 * channel), load<i32>(line + 4 * channel, 12), weight);
      const size = (abs(value) * 31) >> (isSigned ? 5 : 6);
      store<u16>(out + 8 * texel + 2 * channel, value < 0 ? size | 0x8000 : size);
    }
  }
}
