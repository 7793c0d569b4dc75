import { Decompress } from 'fzstd';
import { concatenate } from '../../../files/bytes';
import { ByteReader } from '../byte-reader';
import { damagedStream } from '../errors';

/** Each block of at least 4 bytes gives at most 128 KB, so feeding this much at a time limits a decompression bomb. */
const FEED_BYTES = 256;

/** The reference decoder's default limit on the window size. */
const MAX_WINDOW_BYTES = 2 ** 27;

const FRAME = 0xfd2fb528;
const ONE_SEGMENT = 32;
const HAS_CHECKSUM = 4;

/** The first `length` bytes of a Zstandard stream, or all of it if it is shorter. */
export function expandZstd(bytes: Uint8Array, length: number): Uint8Array {
  checkFrames(bytes, length);
  const parts: Uint8Array[] = [];
  let total = 0;
  const stream = new Decompress((part) => {
    parts.push(part);
    total += part.length;
    // The decoder shifts its whole window for each block, so a flood of tiny ones would take hours.
    if (parts.length > 32 + total / 1024) throw damagedStream();
  });
  try {
    for (let at = 0; at < bytes.length && total < length; at += FEED_BYTES) {
      stream.push(bytes.slice(at, at + FEED_BYTES), at + FEED_BYTES >= bytes.length);
    }
  } catch {
    throw damagedStream();
  }
  return concatenate(parts).subarray(0, length);
}

/** The decoder allocates whatever window a frame asks for (RFC 8878, section 3.1). */
function checkFrames(bytes: Uint8Array, length: number): void {
  const reader = new ByteReader(bytes, true);
  const numberOf = (count: number): number =>
    reader.take(count).reduceRight((sum, byte) => 256 * sum + byte, 0);
  while (reader.remaining > 0) {
    if (reader.uint32() !== FRAME) {
      reader.skip(reader.uint32());
      continue;
    }
    const flags = reader.uint8();
    const declared = flags & ONE_SEGMENT ? undefined : 2 ** (10 + (reader.uint8() >> 3));
    reader.skip([0, 1, 2, 4][flags & 3]);
    const contentBytes = numberOf([declared ? 0 : 1, 2, 4, 8][flags >> 6]);
    const windowBytes = declared ?? contentBytes;
    if (windowBytes > Math.max(MAX_WINDOW_BYTES, 2 * length)) throw damagedStream();
    for (let isLast = false; !isLast;) {
      const header = numberOf(3);
      isLast = (header & 1) === 1;
      const isRun = ((header >> 1) & 3) === 1;
      reader.skip(isRun ? 1 : header >> 3);
    }
    reader.skip(flags & HAS_CHECKSUM ? 4 : 0);
  }
}
