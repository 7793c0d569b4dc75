import { viewOf } from '../../../files/bytes';
import { withChannels } from '../../../image/convert';
import { hasAlpha, type Image } from '../../../image/image';
import type { Context } from '../../../jobs/context';

const HEADER_BYTES = 18;
const COLOR = 2;
const GRAY = 3;

/** Uncompressed and bottom row first, the form that every engine reads. Few read gray with alpha, so that becomes RGBA. */
export function writeTga(_context: Context, image: Image): Uint8Array {
  const { width, height, channels, data } = hasAlpha(image) ? withChannels(image, 4) : image;
  const bytes = new Uint8Array(HEADER_BYTES + data.length);
  bytes[2] = channels === 1 ? GRAY : COLOR;
  viewOf(bytes).setUint16(12, width, true);
  viewOf(bytes).setUint16(14, height, true);
  bytes.set([8 * channels, channels === 4 ? 8 : 0], 16);
  const length = width * channels;
  for (let y = 0; y < height; y++)
    bytes.set(data.subarray(y * length, (y + 1) * length), bytes.length - (y + 1) * length);
  for (let at = HEADER_BYTES; channels > 1 && at < bytes.length; at += channels) {
    const red = bytes[at];
    bytes[at] = bytes[at + 2];
    bytes[at + 2] = red;
  }
  return bytes;
}
