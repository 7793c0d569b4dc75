/** Splits bytes into samples of 1, 2, 4 or 8 bits, the highest bits first. */
export function unpackBits(bytes: ArrayLike<number>, depth: number): Uint8Array {
  const samples = new Uint8Array((bytes.length * 8) / depth);
  for (let index = 0, bit = 0; index < samples.length; index++, bit += depth) {
    samples[index] = (bytes[bit >>> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
  }
  return samples;
}
