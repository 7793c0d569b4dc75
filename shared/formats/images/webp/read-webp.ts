import startDecoder, { type WebPModule } from '@jsquash/webp/codec/dec/webp_dec.js';
import wasmBytes from '@jsquash/webp/codec/dec/webp_dec.wasm?bytes';
import { isOpaque, withoutAlpha } from '../../../image/convert';
import { checkImageSize, createImage } from '../../../image/image';
import { ByteReader } from '../byte-reader';
import { readIccProfile } from '../color/icc-profile';
import { startLibrary } from '../emscripten';
import { damaged, unsupported } from '../errors';
import { exifOrientation, upright } from '../orientation';
import type { ReadImage } from '../readers';

export async function readWebp(bytes: Uint8Array): Promise<ReadImage> {
  const { orientation, profile } = readChunks(bytes);
  const decoder = await startLibrary<WebPModule>(startDecoder, wasmBytes);
  const decoded = decoder.decode(new Uint8Array(bytes));
  if (!decoded) throw damaged('its pixel data is damaged or cut short');
  const image = createImage(decoded, 4, 8);
  image.data.set(decoded.data);
  return {
    ...upright(isOpaque(image) ? withoutAlpha(image) : image, orientation),
    ...readIccProfile(profile),
  };
}

/** Also checks the size. Only the extended header can name a size past the limit. */
function readChunks(bytes: Uint8Array): { orientation: number; profile?: Uint8Array } {
  const reader = new ByteReader(bytes, true).seek(4);
  const end = reader.uint32() + 8;
  let orientation = 1;
  let profile: Uint8Array | undefined;
  for (reader.seek(12); reader.position + 8 <= end;) {
    const type = reader.ascii(4);
    const data = reader.take(reader.uint32());
    reader.skip(Math.min(data.length % 2, reader.remaining));
    const sideAt = (at: number): number => 1 + data[at] + (data[at + 1] << 8) + (data[at + 2] << 16);
    if (type === 'VP8X') checkImageSize({ width: sideAt(4), height: sideAt(7) });
    if (type === 'ANIM') throw unsupported('Animated WebP');
    if (type === 'EXIF') orientation = exifOrientation(data);
    if (type === 'ICCP') profile = data;
  }
  return { orientation, profile };
}
