import { viewOf } from '../../../files/bytes';
import { encodeText } from '../../../files/text';
import { zlibKernel, type ZlibKernel } from '../compression/zlib';

/** A whole chunk: length, type, data and CRC. */
export function pngChunk(type: string, data: Uint8Array): Uint8Array<ArrayBuffer> {
  const kernel = zlibKernel(data.length);
  const [heap, start] = kernel.layOut(data.length + 12);
  heap.set(data, start + 8);
  return sealChunk(kernel, heap, start + 8, data.length, type);
}

/** As `pngChunk`, for data in the kernel's heap that has room for eight bytes before it and four after. */
export function sealChunk(
  kernel: ZlibKernel,
  heap: Uint8Array<ArrayBuffer>,
  at: number,
  length: number,
  type: string,
): Uint8Array<ArrayBuffer> {
  const chunk = heap.subarray(at - 8, at + length + 4);
  chunk.set(encodeText(type), 4);
  viewOf(chunk).setUint32(0, length);
  viewOf(chunk).setInt32(8 + length, kernel.crc32(at - 4, length + 4));
  return chunk.slice();
}
