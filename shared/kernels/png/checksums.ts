const CRC_TABLES = memory.data(8 * 256 * 4, 16);
const ADLER_MODULUS: u32 = 65521;
/** The most bytes whose Adler sums fit 32 bits. */
const ADLER_RUN: usize = 5552;

function crcEntry(table: u32, byte: u32): u32 {
  return load<u32>(CRC_TABLES + (table << 10) + ((byte & 255) << 2));
}

for (let index: u32 = 0; index < 8 * 256; index++) {
  let crc = index < 256 ? index : load<u32>(CRC_TABLES + ((index - 256) << 2));
  for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  store<u32>(CRC_TABLES + (index << 2), crc);
}

/** Slicing by eight (Kounavis and Berry 2005). */
export function crc32(at: usize, length: usize): u32 {
  const end = at + length;
  let crc: u32 = 0xffffffff;
  for (; at + 8 <= end; at += 8) {
    const low = load<u32>(at) ^ crc;
    const high = load<u32>(at, 4);
    crc = crcEntry(3, high) ^ crcEntry(2, high >> 8) ^ crcEntry(1, high >> 16) ^ crcEntry(0, high >> 24);
    crc ^= crcEntry(7, low) ^ crcEntry(6, low >> 8) ^ crcEntry(5, low >> 16) ^ crcEntry(4, low >> 24);
  }
  for (; at < end; at++) crc = (crc >> 8) ^ crcEntry(0, crc ^ load<u8>(at));
  return ~crc;
}

function sumOfLanes(lanes: v128): u32 {
  const low = i32x4.extract_lane(lanes, 0) + i32x4.extract_lane(lanes, 1);
  return low + i32x4.extract_lane(lanes, 2) + i32x4.extract_lane(lanes, 3);
}

/** RFC 1950. */
export function adler32(at: usize, length: usize): u32 {
  const end = at + length;
  let a: u32 = 1;
  let b: u32 = 0;
  while (at + 16 <= end) {
    const run = min(ADLER_RUN, (end - at) & ~15);
    let sums = i32x4.splat(0);
    let earlierSums = sums;
    let weighted = sums;
    for (const stop = at + run; at < stop; at += 16) {
      const low = v128.load8x8_u(at);
      const high = v128.load8x8_u(at, 8);
      earlierSums = i32x4.add(earlierSums, sums);
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.add(low, high)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(low, i16x8(16, 15, 14, 13, 12, 11, 10, 9)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(high, i16x8(8, 7, 6, 5, 4, 3, 2, 1)));
    }
    b = (b + a * <u32>run + 16 * sumOfLanes(earlierSums) + sumOfLanes(weighted)) % ADLER_MODULUS;
    a = (a + sumOfLanes(sums)) % ADLER_MODULUS;
  }
  for (; at < end; at++) {
    a = (a + load<u8>(at)) % ADLER_MODULUS;
    b = (b + a) % ADLER_MODULUS;
  }
  return (b << 16) | a;
}
