// The alphabets and canonical Huffman codes of RFC 1951.
export const END_OF_BLOCK = 256;
export const MAX_MATCH = 258;
export const MAX_CODE_BITS = 15;

/** The order in which a block's header lists the lengths of the code-length code. */
export const HEADER_ORDER = memory.data<u8>([
  16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
]);

const NEXT_CODE = memory.data(17 * 4, 4);

/** `index` counts from symbol 257. */
export function lengthExtraBits(index: i32): i32 {
  return index < 8 || index === 28 ? 0 : (index >> 2) - 1;
}

export function lengthBase(index: i32): i32 {
  if (index === 28) return MAX_MATCH;
  return 3 + (index < 8 ? index : (4 + (index & 3)) << lengthExtraBits(index));
}

export function distanceExtraBits(symbol: i32): i32 {
  return symbol < 4 ? 0 : (symbol >> 1) - 1;
}

export function distanceBase(symbol: i32): i32 {
  return 1 + (symbol < 4 ? symbol : (2 + (symbol & 1)) << distanceExtraBits(symbol));
}

/** Gives each symbol `code << 4 | length`, with the code's first bit lowest. False if the lengths overfill the code. */
export function assignCodes(lengths: usize, count: i32, codes: usize): bool {
  memory.fill(NEXT_CODE, 0, 17 * 4);
  for (let symbol = 0; symbol < count; symbol++) {
    const slot = NEXT_CODE + 4 * load<u8>(lengths + symbol);
    store<i32>(slot, load<i32>(slot) + 1);
  }
  for (let length = 1, code = 0; length <= MAX_CODE_BITS; length++, code <<= 1) {
    const used = load<i32>(NEXT_CODE + 4 * length);
    store<i32>(NEXT_CODE + 4 * length, code);
    code += used;
    if (code > 1 << length) return false;
  }
  for (let symbol = 0; symbol < count; symbol++) {
    const length = <i32>load<u8>(lengths + symbol);
    const code = load<i32>(NEXT_CODE + 4 * length);
    store<i32>(NEXT_CODE + 4 * length, code + 1);
    let reversed = 0;
    for (let bit = 0; bit < length; bit++) reversed = (reversed << 1) | ((code >> bit) & 1);
    store<i32>(codes + 4 * symbol, (reversed << 4) | length);
  }
  return true;
}
