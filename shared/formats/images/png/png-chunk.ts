import { encodeText } from '../../../files/text';
import { viewOf } from '../bytes';
import { zlibKernel } from '../compression/zlib';

/** The data between its length and type, and its checksum. */
export function pngChunk(type: string, data: Uint8Array): Uint8Array<ArrayBuffer> {
  const kernel = zlibKernel(data.length);
  const [heap, start] = kernel.layOut(data.length + 12);
  const chunk = heap.subarray(start, start + data.length + 12);
  chunk.set(data, 8);
  chunk.set(encodeText(type), 4);
  viewOf(chunk).setUint32(0, data.length);
  viewOf(chunk).setInt32(8 + data.length, kernel.crc32(start + 4, data.length + 4));
  return chunk.slice();
}
