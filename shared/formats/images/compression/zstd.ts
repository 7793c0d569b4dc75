import { Decompress } from 'fzstd';
import { ByteReader, concatenate, damaged } from '../bytes';

/** Each block of at least 4 bytes gives at most 128 KB, so feeding this much at a time bounds a bomb. */
const FEED_BYTES = 256;

/** What zstd itself accepts by default. */
const MAX_WINDOW_BYTES = 2 ** 27;

/** The first `length` bytes of a Zstandard stream, or all of it if it is shorter. */
export function expandZstd(bytes: Uint8Array, length: number): Uint8Array {
  if (windowOf(bytes) > Math.max(MAX_WINDOW_BYTES, 2 * length))
    throw damaged('its compressed data is damaged');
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

/** What the first frame asks the decoder to allocate (RFC 8878, section 3.1.1.1). */
function windowOf(bytes: Uint8Array): number {
  const reader = new ByteReader(bytes, true).seek(4);
  const flags = reader.uint8();
  const isOneSegment = flags & 32;
  if (!isOneSegment) return 2 ** (10 + (reader.uint8() >> 3));
  reader.skip([0, 1, 2, 4][flags & 3]);
  return reader.take(2 ** (flags >> 6)).reduceRight((size, byte) => 256 * size + byte, 0);
}
