// Deflate (RFC 1951) for filtered pixels. Nearly all of the gain there comes from Huffman codes and long runs,
// so the matcher looks at one candidate, takes only long matches, and strides faster over noise.
import { chooseLengths } from './code-lengths';
import {
  assignCodes,
  distanceBase,
  distanceExtraBits,
  END_OF_BLOCK,
  HEADER_ORDER,
  lengthBase,
  lengthExtraBits,
  MAX_CODE_BITS,
  MAX_MATCH,
} from './codes';

const BLOCK_BYTES: usize = 1 << 17;
const WINDOW: usize = 32768;
const MIN_MATCH = 8;
const HASH_BITS = 14;
const HASH_MULTIPLIER: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;
const LITERAL_SYMBOLS = 286;
const DISTANCE_SYMBOLS = 30;
const SYMBOLS = LITERAL_SYMBOLS + DISTANCE_SYMBOLS;

const LAST_SEEN = memory.data(4 << HASH_BITS, 16);
/** Position (32 bits), length and distance (16 bits each). */
const MATCHES = memory.data((<i32>BLOCK_BYTES / MIN_MATCH + 1) * 8, 16);
const COUNTS = memory.data(SYMBOLS * 4, 16);
const LENGTHS = memory.data(SYMBOLS, 16);
const CODES = memory.data(SYMBOLS * 4, 16);
const HEADER_COUNTS = memory.data(19 * 4, 16);
const HEADER_LENGTHS = memory.data(19, 16);
const HEADER_CODES = memory.data(19 * 4, 16);

let output: usize = 0;
let pending: u64 = 0;
let pendingBits: u32 = 0;

function put(bits: u64, count: u32): void {
  const all = pending | (bits << pendingBits);
  const total = pendingBits + count;
  store<u64>(output, all);
  output += total >> 3;
  pending = all >> (total & 56);
  pendingBits = total & 7;
}

function putSymbol(codes: usize, symbol: i32): void {
  const code = load<u32>(codes + 4 * symbol);
  inline.always(put(code >> 4, code & 15));
}

function tally(counts: usize, symbol: i32): void {
  store<i32>(counts + 4 * symbol, load<i32>(counts + 4 * symbol) + 1);
}

function lengthIndex(length: i32): i32 {
  if (length === MAX_MATCH) return 28;
  const extra = max(29 - clz(length - 3), 0);
  return 4 * extra + ((length - 3) >> extra);
}

function distanceSymbol(distance: i32): i32 {
  const extra = max(30 - clz(distance - 1), 0);
  return 2 * extra + ((distance - 1) >> extra);
}

/** Lists the block's matches, and gives the end of the list. */
function findMatches(first: usize, start: usize, end: usize): usize {
  let match = MATCHES;
  let literals = start;
  for (let at = start; at + MIN_MATCH <= end;) {
    const bytes = load<u64>(at);
    const slot = LAST_SEEN + 4 * <usize>((bytes * HASH_MULTIPLIER) >> (64 - HASH_BITS));
    const distance = at - load<u32>(slot);
    store<u32>(slot, at);
    if (distance > WINDOW || load<u64>(at - distance) !== bytes) {
      at += 1 + min<usize>((at - literals) >> 5, 6);
      continue;
    }
    let stop = at + MIN_MATCH;
    while (at > literals && at - distance > first && stop - at < <usize>MAX_MATCH) {
      if (load<u8>(at - 1) !== load<u8>(at - 1 - distance)) break;
      at--;
    }
    const limit = min(end, at + MAX_MATCH);
    for (let same: usize = 8; same === 8 && stop < limit; stop += same) {
      same = <usize>(ctz(load<u64>(stop) ^ load<u64>(stop - distance)) >> 3);
    }
    literals = min(stop, limit);
    store<u32>(match, at);
    store<u16>(match, literals - at, 4);
    store<u16>(match, distance, 6);
    match += 8;
    at = literals;
  }
  store<u32>(match, end);
  return match;
}

function countSymbols(at: usize, lastMatch: usize): void {
  memory.fill(COUNTS, 0, SYMBOLS * 4);
  for (let match = MATCHES; ; match += 8) {
    for (const stop = <usize>load<u32>(match); at < stop; at++) inline.always(tally(COUNTS, load<u8>(at)));
    if (match === lastMatch) break;
    tally(COUNTS, END_OF_BLOCK + 1 + lengthIndex(load<u16>(match, 4)));
    tally(COUNTS, LITERAL_SYMBOLS + distanceSymbol(load<u16>(match, 6)));
    at += load<u16>(match, 4);
  }
  tally(COUNTS, END_OF_BLOCK);
}

/** Goes through the code lengths, with runs of zeros as symbol 18, and either counts or writes them. */
function visitLengths(write: bool): void {
  for (let at = 0; at < SYMBOLS;) {
    let zeros = 0;
    while (at + zeros < SYMBOLS && zeros < 138 && load<u8>(LENGTHS + at + zeros) === 0) zeros++;
    const symbol = zeros >= 11 ? 18 : <i32>load<u8>(LENGTHS + at);
    at += symbol === 18 ? zeros : 1;
    if (write) putSymbol(HEADER_CODES, symbol);
    else tally(HEADER_COUNTS, symbol);
    if (write && symbol === 18) put(zeros - 11, 7);
  }
}

function makeCode(counts: usize, symbols: i32, limit: i32, lengths: usize, codes: usize): void {
  chooseLengths(counts, symbols, limit, lengths);
  assignCodes(lengths, symbols, codes);
}

function writeHeader(): void {
  const skip = LITERAL_SYMBOLS;
  makeCode(COUNTS, LITERAL_SYMBOLS, MAX_CODE_BITS, LENGTHS, CODES);
  makeCode(COUNTS + 4 * skip, DISTANCE_SYMBOLS, MAX_CODE_BITS, LENGTHS + skip, CODES + 4 * skip);
  memory.fill(HEADER_COUNTS, 0, 19 * 4);
  visitLengths(false);
  makeCode(HEADER_COUNTS, 19, 7, HEADER_LENGTHS, HEADER_CODES);
  put(0b100, 3); // Dynamic codes, and not the last block.
  put(LITERAL_SYMBOLS - 257, 5);
  put(DISTANCE_SYMBOLS - 1, 5);
  put(19 - 4, 4);
  for (let index = 0; index < 19; index++) put(load<u8>(HEADER_LENGTHS + load<u8>(HEADER_ORDER + index)), 3);
  visitLengths(true);
}

function writeLiterals(at: usize, end: usize): void {
  let out = output;
  let bits = pending;
  let count = pendingBits;
  for (; at + 3 <= end; at += 3) {
    const first = load<u32>(CODES + 4 * <usize>load<u8>(at));
    const second = load<u32>(CODES + 4 * <usize>load<u8>(at, 1));
    const third = load<u32>(CODES + 4 * <usize>load<u8>(at, 2));
    const pairBits = (first & 15) + (second & 15);
    const pair = (first >> 4) | ((second >> 4) << (first & 15));
    bits |= ((<u64>pair) | ((<u64>(third >> 4)) << pairBits)) << count;
    count += pairBits + (third & 15);
    store<u64>(out, bits);
    out += count >> 3;
    bits >>= count & 56;
    count &= 7;
  }
  output = out;
  pending = bits;
  pendingBits = count;
  for (; at < end; at++) putSymbol(CODES, load<u8>(at));
}

function writeSymbols(at: usize, lastMatch: usize): void {
  for (let match = MATCHES; ; match += 8) {
    writeLiterals(at, load<u32>(match));
    if (match === lastMatch) break;
    const length = <i32>load<u16>(match, 4);
    const distance = <i32>load<u16>(match, 6);
    const index = lengthIndex(length);
    const symbol = distanceSymbol(distance);
    putSymbol(CODES, END_OF_BLOCK + 1 + index);
    put(length - lengthBase(index), lengthExtraBits(index));
    putSymbol(CODES, LITERAL_SYMBOLS + symbol);
    put(distance - distanceBase(symbol), distanceExtraBits(symbol));
    at = load<u32>(match) + length;
  }
  putSymbol(CODES, END_OF_BLOCK);
}

/**
 * Writes blocks that end on a byte boundary and leave the stream open, so that the output of several calls can be
 * joined. Gives their size, which is at most `length * 9 / 8 + 512`.
 */
export function deflate(first: usize, length: usize, out: usize): usize {
  output = out;
  memory.fill(LAST_SEEN, 0, 4 << HASH_BITS);
  for (let start = first; start < first + length; start += BLOCK_BYTES) {
    const lastMatch = findMatches(first, start, min(start + BLOCK_BYTES, first + length));
    countSymbols(start, lastMatch);
    writeHeader();
    writeSymbols(start, lastMatch);
  }
  // An empty stored block.
  put(0, 3);
  put(0, (8 - pendingBits) & 7);
  put(0xffff0000, 32);
  return output - out;
}
