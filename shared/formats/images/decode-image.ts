import { isOpaque } from '../../image/convert';
import { swizzle } from '../../image/swizzle';
import { cannotRead, VeneerError } from '../../problems/problem';
import { unsupported } from './errors';
import { upright } from './orientation';
import { READERS, REFUSED_SIGNATURES, type ReadImage } from './readers';

export interface DecodedImage extends ReadImage {
  /** Such as `PNG` or `OpenEXR`. */
  format: string;
}

/**
 * The content decides the format; `name` is for messages. The samples lie in shared memory.
 * `level` picks one of the `levels` of a GPU texture. The metadata's swizzle and orientation are applied, unless
 * `asStored` is set. Its color space and premultiplication are only reported.
 */
export async function decodeImage(
  bytes: Uint8Array,
  name: string,
  level = 0,
  asStored = false,
): Promise<DecodedImage> {
  try {
    const start = String.fromCharCode(...bytes.subarray(0, 48));
    const reader = READERS.find(({ signature }) => signature.test(start));
    if (!reader) throw whyNoImage(start);
    const read = await reader.load();
    return { ...arranged(await read(bytes, level), asStored), format: reader.format };
  } catch (error) {
    const isOutOfMemory =
      error instanceof RangeError && /allocation failed|memory|array length/i.test(error.message);
    const tooLarge = new VeneerError('too-large', 'the image does not fit in memory; scale it down', {
      cause: error,
    });
    throw cannotRead(name, isOutOfMemory ? tooLarge : error);
  }
}

function arranged(stored: ReadImage, asStored: boolean): ReadImage {
  const pattern = stored.swizzle === 'rgba' ? undefined : stored.swizzle;
  const orientation = stored.orientation === 1 ? undefined : stored.orientation;
  const { width, height, channels, data } = asStored
    ? stored
    : upright(pattern ? swizzle(stored, pattern) : stored, orientation ?? 1);
  const image = { width, height, channels, data };
  const isPremultiplied = stored.isPremultiplied && !isOpaque(image) ? true : undefined;
  return { ...stored, ...image, swizzle: pattern, orientation, isPremultiplied };
}

function whyNoImage(start: string): VeneerError {
  const refused = Object.keys(REFUSED_SIGNATURES).find((format) => REFUSED_SIGNATURES[format].test(start));
  if (refused) return unsupported(refused);
  if (start === '') return new VeneerError('damaged-file', 'the file is empty; export or download it again');
  const cause = start.startsWith('version https://git-lfs')
    ? 'it is a Git LFS pointer, not the image; run "git lfs pull"'
    : `it is not an image that Veneer reads; use ${READERS.map(({ format }) => format).join(', ')}`;
  return new VeneerError('unsupported-format', cause);
}
