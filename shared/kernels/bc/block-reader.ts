// What decoding BC6H and BC7 have in common: fields, lowest bit first, and weights out of 64.
let block: usize = 0;
let position = 0;

export function startReading(at: usize): void {
  block = at;
  position = 0;
}

/** Up to 24 bits. */
export function take(bits: i32): i32 {
  const value = (load<i32>(block + (position >> 3)) >> (position & 7)) & ((1 << bits) - 1);
  position += bits;
  return value;
}

/** An anchor's index lacks its highest bit. */
export function takeWeight(indexBits: i32, isAnchor: bool): i32 {
  const last = (1 << indexBits) - 1;
  return (64 * take(isAnchor ? indexBits - 1 : indexBits) + (last >> 1)) / last;
}

export function interpolate(first: i32, second: i32, weight: i32): i32 {
  return (first * (64 - weight) + second * weight + 32) >> 6;
}
