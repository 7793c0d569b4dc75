import { cannotRead, VeneerError } from '../../problems/problem';
import { unsupported } from './errors';
import { READERS, REFUSED_SIGNATURES, type ReadImage } from './readers';

export interface DecodedImage extends ReadImage {
  /** Such as `PNG` or `OpenEXR`. */
  format: string;
}

/**
 * The content decides the format; `name` is for messages. The samples lie in shared memory.
 * `level` picks one of the `levels` of a GPU texture.
 */
export async function decodeImage(bytes: Uint8Array, name: string, level = 0): Promise<DecodedImage> {
  try {
    const start = String.fromCharCode(...bytes.subarray(0, 48));
    const reader = READERS.find(({ signature }) => signature.test(start));
    if (!reader) throw whyNoImage(start);
    const read = await reader.load();
    return { ...(await read(bytes, level)), format: reader.format };
  } catch (error) {
    const isOutOfMemory =
      error instanceof RangeError && /allocation failed|memory|array length/i.test(error.message);
    const tooLarge = new VeneerError('too-large', 'the image does not fit in memory; scale it down', {
      cause: error,
    });
    throw cannotRead(name, isOutOfMemory ? tooLarge : error);
  }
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
