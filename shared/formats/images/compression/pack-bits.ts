/** The maximum compression ratio of PackBits. */
export const MAX_PACK_BITS_RATIO = 64;

/** Apple's PackBits, up to `length` bytes. */
export function expandPackBits(bytes: Uint8Array, length: number): Uint8Array {
  const out = new Uint8Array(Math.min(length, bytes.length * MAX_PACK_BITS_RATIO));
  let to = 0;
  for (let from = 0; from < bytes.length && to < length;) {
    const code = bytes[from++];
    if (code > 128) out.fill(bytes[from++], to, (to += 257 - code));
    if (code < 128)
      for (const end = Math.min(from + code + 1, bytes.length); from < end;) out[to++] = bytes[from++];
  }
  return out.subarray(0, to);
}
