import { checkImageSize, type Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import { cannotRead } from '../../problems/problem';
import { loadImage } from './load-image';

const PNG_HEADER = 'PNG\r\n\x1a\n\0\0\0\rIHDR';

/** A PNG is not decoded for this, which counts where a set has hundreds. */
export async function loadImageSize(context: Context, path: string): Promise<Size> {
  const bytes = /\.png$/i.test(path) ? await context.files.read(path) : new Uint8Array();
  if (bytes.length < 24 || String.fromCharCode(...bytes.subarray(1, 16)) !== PNG_HEADER) {
    const { width, height } = await loadImage(context, path);
    return { width, height };
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const size = { width: view.getUint32(16), height: view.getUint32(20) };
  try {
    checkImageSize(size);
  } catch (error) {
    throw cannotRead(path, error);
  }
  return size;
}
