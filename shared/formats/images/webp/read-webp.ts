import startDecoder, { type WebPModule } from '@jsquash/webp/codec/dec/webp_dec.js';
import wasmBytes from '@jsquash/webp/codec/dec/webp_dec.wasm?bytes';
import { isOpaque, withoutAlpha } from '../../../image/convert';
import { checkImageSize, createImage, type Image } from '../../../image/image';
import { ByteReader } from '../byte-reader';
import { startLibrary } from '../emscripten';
import { damaged, unsupported } from '../errors';
import { exifOrientation, upright } from '../orientation';

export async function readWebp(bytes: Uint8Array): Promise<Image> {
  const orientation = checkChunks(bytes);
  const decoder = await startLibrary<WebPModule>(startDecoder, wasmBytes);
  const decoded = decoder.decode(new Uint8Array(bytes));
  if (!decoded) throw damaged('its pixel data is damaged or cut short');
  const image = createImage(decoded, 4, 8);
  image.data.set(decoded.data);
  return upright(isOpaque(image) ? withoutAlpha(image) : image, orientation);
}

/** Gives the EXIF orientation. Only the extended header can name a size past the limit. */
function checkChunks(bytes: Uint8Array): number {
  const reader = new ByteReader(bytes, true).seek(4);
  const end = reader.uint32() + 8;
  let orientation = 1;
  for (reader.seek(12); reader.position + 8 <= end;) {
    const type = reader.ascii(4);
    const data = reader.take(reader.uint32());
    reader.skip(Math.min(data.length % 2, reader.remaining));
    const sideAt = (at: number): number => 1 + data[at] + (data[at + 1] << 8) + (data[at + 2] << 16);
    if (type === 'VP8X') checkImageSize({ width: sideAt(4), height: sideAt(7) });
    if (type === 'ANIM') throw unsupported('Animated WebP');
    if (type === 'EXIF') orientation = exifOrientation(data);
  }
  return orientation;
}
