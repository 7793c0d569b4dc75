import { Decompress } from 'fzstd';
import { concatenate, damaged } from '../bytes';

/** Each block of at least 4 bytes gives at most 128 KB, so feeding this much at a time bounds a bomb. */
const FEED_BYTES = 1024;

/** The first `length` bytes of a Zstandard stream, or all of it if it is shorter. */
export function expandZstd(bytes: Uint8Array, length: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let total = 0;
  const stream = new Decompress((part) => {
    parts.push(part);
    total += part.length;
  });
  try {
    for (let at = 0; at < bytes.length && total < length; at += FEED_BYTES) {
      stream.push(bytes.slice(at, at + FEED_BYTES), at + FEED_BYTES >= bytes.length);
    }
  } catch {
    throw damaged('its compressed data is damaged');
  }
  return concatenate(parts).subarray(0, length);
}
