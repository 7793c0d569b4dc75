import { damagedStream, unsupported } from '../errors';

const CLEAR = 256;
const END = 257;
const MAX_CODES = 4096;

/** The maximum compression ratio of LZW. */
export const MAX_LZW_RATIO = MAX_CODES;

/** TIFF 6.0's LZW, up to `length` bytes. Each code refers to a range of the output so far. */
export function expandLzw(bytes: Uint8Array, length: number): Uint8Array {
  if (bytes[0] === 0 && bytes[1] & 1) throw unsupported('TIFF with the LZW of before 1992');
  const out = new Uint8Array(Math.min(length, bytes.length * MAX_LZW_RATIO));
  // Code n runs from starts[n] through starts[n + 1].
  const starts = new Uint32Array(MAX_CODES + 1);
  let next = END + 1;
  let to = 0;
  for (let from = 0, bits = 0, count = 0; to < out.length;) {
    const width = Math.min(32 - Math.clz32(next), 12);
    for (; count < width && from < bytes.length; count += 8) bits = (bits << 8) | bytes[from++];
    count -= width;
    const code = (bits >>> count) & ((1 << width) - 1);
    if (count < 0 || code === END) break;
    if (code === CLEAR) {
      next = END + 1;
      continue;
    }
    if (code >= next) throw damagedStream();
    if (next <= MAX_CODES) starts[next++] = to;
    if (code < CLEAR) out[to++] = code;
    else for (let at = starts[code], last = starts[code + 1]; at <= last;) out[to++] = out[at++];
  }
  return out.subarray(0, to);
}
