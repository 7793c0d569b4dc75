// Inflate (RFC 1951) that stops whenever the output reaches a limit, so that no input can make it write more.
import {
  assignCodes,
  distanceBase,
  distanceExtraBits,
  END_OF_BLOCK,
  HEADER_ORDER,
  lengthBase,
  lengthExtraBits,
  MAX_CODE_BITS,
} from './codes';

/** A code is looked up by its first bits, and a longer one then in a small table of its own. */
const ROOT_BITS = 11;
const LEAF_BITS = MAX_CODE_BITS - ROOT_BITS;
const TABLE_BYTES = 4 * ((1 << ROOT_BITS) + (288 << LEAF_BITS));

// An entry is `value << 16 | kind | extra bits << 4 | code bits`. Zero stands for no code.
const LITERAL: u32 = 0x100;
const MATCH: u32 = 0x200;
const END: u32 = 0x400;
const LINK: u32 = 0x800;

const LITERALS = memory.data(TABLE_BYTES, 16);
const DISTANCES = memory.data(TABLE_BYTES, 16);
const LENGTHS = memory.data(320 + 138, 16);
const CODES = memory.data(288 * 4, 16);

/** In bits from address 0. */
let position: u64 = 0;
let inputEnd: u64 = 0;
let isLastBlock = false;
let isInCodedBlock = false;
let storedBytes: usize = 0;

/** At least 57 bits. */
function peek(at: u64): u64 {
  return load<u64>(<usize>(at >> 3)) >> (at & 7);
}

function take(count: i32): i32 {
  const value = (<i32>peek(position)) & ((1 << count) - 1);
  position += count;
  return value;
}

function entryOf(table: usize, symbol: i32): u32 {
  if (table === DISTANCES) {
    return symbol < 30 ? (distanceBase(symbol) << 16) | MATCH | (distanceExtraBits(symbol) << 4) : 0;
  }
  if (symbol <= END_OF_BLOCK) return symbol === END_OF_BLOCK ? END : (symbol << 16) | LITERAL;
  return symbol < 286 ? (lengthBase(symbol - 257) << 16) | MATCH | (lengthExtraBits(symbol - 257) << 4) : 0;
}

function buildTable(table: usize, lengths: usize, symbols: i32): bool {
  if (!assignCodes(lengths, symbols, CODES)) return false;
  memory.fill(table, 0, 4 << ROOT_BITS);
  for (let symbol = 0, free = 1 << ROOT_BITS; symbol < symbols; symbol++) {
    const length = load<i32>(CODES + 4 * symbol) & 15;
    const code = load<i32>(CODES + 4 * symbol) >> 4;
    const entry = entryOf(table, symbol) | length;
    if (length > ROOT_BITS) {
      const root = table + 4 * (code & ((1 << ROOT_BITS) - 1));
      if (load<u32>(root) === 0) {
        store<u32>(root, (free << 16) | LINK);
        memory.fill(table + 4 * free, 0, 4 << LEAF_BITS);
        free += 1 << LEAF_BITS;
      }
      const leaf = table + 4 * (load<u32>(root) >> 16);
      const stride = 1 << (length - ROOT_BITS);
      for (let at = code >> ROOT_BITS; at < 1 << LEAF_BITS; at += stride) store<u32>(leaf + 4 * at, entry);
    } else if (length > 0) {
      for (let at = code; at < 1 << ROOT_BITS; at += 1 << length) store<u32>(table + 4 * at, entry);
    }
  }
  return true;
}

function rootEntry(table: usize, bits: u64): u32 {
  return load<u32>(table + 4 * ((<usize>bits) & ((1 << ROOT_BITS) - 1)));
}

function lookUp(table: usize, bits: u64): u32 {
  const entry = inline.always(rootEntry(table, bits));
  if (!(entry & LINK)) return entry;
  return load<u32>(table + 4 * ((entry >> 16) + ((<u32>(bits >> ROOT_BITS)) & ((1 << LEAF_BITS) - 1))));
}

function readFixedCodes(): bool {
  memory.fill(LENGTHS, 8, 288);
  memory.fill(LENGTHS + 144, 9, 112);
  memory.fill(LENGTHS + 256, 7, 24);
  memory.fill(LENGTHS + 288, 5, 32);
  return buildTable(LITERALS, LENGTHS, 288) && buildTable(DISTANCES, LENGTHS + 288, 32);
}

function readDynamicCodes(): bool {
  const literals = 257 + take(5);
  const distances = 1 + take(5);
  const listed = 4 + take(4);
  for (let at = 0; at < 19; at++) store<u8>(LENGTHS + load<u8>(HEADER_ORDER + at), at < listed ? take(3) : 0);
  if (!buildTable(LITERALS, LENGTHS, 19)) return false;
  for (let at = 0; at < literals + distances;) {
    const entry = lookUp(LITERALS, peek(position));
    const symbol = <i32>(entry >> 16);
    position += entry & 15;
    if (entry === 0 || position > inputEnd || (symbol === 16 && at === 0)) return false;
    const run = symbol < 16 ? 1 : symbol === 18 ? 11 + take(7) : 3 + take(symbol - 14);
    memory.fill(LENGTHS + at, symbol < 16 ? <u8>symbol : symbol === 16 ? load<u8>(LENGTHS + at - 1) : 0, run);
    at += run;
  }
  return buildTable(LITERALS, LENGTHS, literals) && buildTable(DISTANCES, LENGTHS + literals, distances);
}

function startBlock(): bool {
  isLastBlock = take(1) === 1;
  const type = take(2);
  isInCodedBlock = type > 0;
  if (type > 0) return type === 1 ? readFixedCodes() : type === 2 && readDynamicCodes();
  position = (position + 7) & ~7;
  storedBytes = take(16);
  return ((<i32>storedBytes) ^ take(16)) === 0xffff && position + 8 * storedBytes <= inputEnd;
}

function valueOf(entry: u32, bits: u64): usize {
  return (entry >> 16) + ((<u32>(bits >> (entry & 15))) & ((1 << ((entry >> 4) & 15)) - 1));
}

function decodeSymbols(history: usize, out: usize, limit: usize): usize {
  const end = inputEnd;
  let at = position;
  while (out < limit && at <= end) {
    let bits = inline.always(peek(at));
    let entry = inline.always(lookUp(LITERALS, bits));
    if (entry & LITERAL) {
      // Up to four literals come from one read.
      const stop = out + 4;
      do {
        store<u8>(out++, entry >> 16);
        bits >>= entry & 15;
        at += entry & 15;
        entry = inline.always(rootEntry(LITERALS, bits));
      } while (entry & LITERAL && out < stop);
      continue;
    }
    if (!(entry & MATCH)) {
      if (!(entry & END)) return 0;
      at += entry & 15;
      isInCodedBlock = false;
      break;
    }
    const stop = out + inline.always(valueOf(entry, bits));
    const used = (entry & 15) + ((entry >> 4) & 15);
    bits >>= used;
    entry = inline.always(lookUp(DISTANCES, bits));
    const distance = inline.always(valueOf(entry, bits));
    if (!(entry & MATCH) || distance > out - history) return 0;
    at += used + (entry & 15) + ((entry >> 4) & 15);
    if (distance >= 16) for (; out < stop; out += 16) v128.store(out, v128.load(out - distance));
    else if (distance === 1) memory.fill(out, load<u8>(out - 1), stop - out);
    else for (; out < stop; out++) store<u8>(out, load<u8>(out - distance));
    out = stop;
  }
  position = at;
  return at <= end ? out : 0;
}

/** The input needs 32 readable bytes after it. */
export function inflateStart(input: usize, length: usize): void {
  position = 8 * <u64>input;
  inputEnd = position + 8 * <u64>length;
  isLastBlock = isInCodedBlock = false;
  storedBytes = 0;
}

/**
 * Continues the output that lies from `history` to `out`, until it reaches `limit` or the stream ends. It may write
 * 288 bytes past the limit. Gives the new end of the output, or 0 if the stream is damaged.
 */
export function inflateMore(history: usize, out: usize, limit: usize): usize {
  while (out !== 0 && out < limit) {
    if (isInCodedBlock) {
      out = decodeSymbols(history, out, limit);
    } else if (storedBytes > 0) {
      const count = min(storedBytes, limit - out);
      memory.copy(out, <usize>(position >> 3), count);
      position += 8 * count;
      storedBytes -= count;
      out += count;
    } else if (isLastBlock) {
      break;
    } else if (position > inputEnd || !startBlock()) {
      return 0;
    }
  }
  return out;
}
