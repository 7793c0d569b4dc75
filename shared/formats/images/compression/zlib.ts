import { concatenate, uint32BigEndian } from '../../../files/bytes';
import { startKernel, type Kernel } from '../../../jobs/start-kernel';
import kernelBytes from '../../../kernels/png/png.ts?kernel';
import { damagedStream } from '../errors';

export type ZlibKernel = Kernel<{
  adler32(at: number, length: number): number;
  crc32(at: number, length: number): number;
  deflate(at: number, length: number, out: number): number;
  inflateStart(at: number, length: number): void;
  inflateMore(history: number, out: number, limit: number): number;
  filterRow(row: number, above: number, out: number, length: number, pixelBytes: number): void;
  unfilterRow(filtered: number, above: number, row: number, length: number, pixelBytes: number): number;
  swapBytes(from: number, to: number, length: number): void;
}>;

/** A part of a zlib stream that was compressed independently. */
export interface DeflatedPart {
  bytes: Uint8Array<ArrayBuffer>;
  /** The Adler-32 and the length of the uncompressed data. */
  checksum: number;
  length: number;
}

export const ZLIB_HEADER = Uint8Array.of(0x78, 0x01);

/** The maximum compression ratio of Deflate. */
export const MAX_DEFLATE_RATIO = 1032;

const ADLER_MODULUS = 65521;
const EMPTY_LAST_BLOCK = Uint8Array.of(0x03, 0x00);
const KEPT_KERNEL_BYTES = 2 ** 23;

let kept: ZlibKernel | undefined;

/** Small jobs share an instance. A large job gets its own, since WebAssembly memory never shrinks. */
export function zlibKernel(workBytes: number): ZlibKernel {
  return workBytes > KEPT_KERNEL_BYTES ? startKernel(kernelBytes) : (kept ??= startKernel(kernelBytes));
}

export function deflatedBound(length: number): number {
  return Math.ceil((length * 9) / 8) + 512;
}

/** The final block and the combined checksum of a stream of these parts. */
export function zlibTrailer(parts: readonly Omit<DeflatedPart, 'bytes'>[]): Uint8Array {
  let a = 1;
  let b = 0;
  for (const { checksum, length } of parts) {
    b = (b + (checksum >>> 16) + length * (a + ADLER_MODULUS - 1)) % ADLER_MODULUS;
    a = (a + (checksum & 0xffff) + ADLER_MODULUS - 1) % ADLER_MODULUS;
  }
  return concatenate([EMPTY_LAST_BLOCK, uint32BigEndian(b * 65536 + a)]);
}

export function compressZlib(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const { length } = bytes;
  const kernel = zlibKernel(length);
  const [heap, input, output] = kernel.layOut(length, deflatedBound(length));
  heap.set(bytes, input);
  const deflated = heap.subarray(output, output + kernel.deflate(input, length, output));
  return concatenate([
    ZLIB_HEADER,
    deflated,
    zlibTrailer([{ checksum: kernel.adler32(input, length), length }]),
  ]);
}

/** The first `length` bytes of a zlib stream, or all of it if it is shorter. */
export function expandZlib(bytes: Uint8Array, length: number): Uint8Array<ArrayBuffer> {
  const room = Math.min(length, bytes.length * MAX_DEFLATE_RATIO);
  const kernel = zlibKernel(room);
  const [heap, input, output] = kernel.layOut(bytes.length, room);
  heap.set(bytes, input);
  kernel.inflateStart(input + ZLIB_HEADER.length, Math.max(bytes.length - ZLIB_HEADER.length, 0));
  const end = kernel.inflateMore(output, output, output + room) >>> 0;
  if (end === 0) throw damagedStream();
  return heap.slice(output, Math.min(end, output + room));
}
