import { allocateShared } from '../../../jobs/shared-memory';
import { startKernel, type Kernel } from '../../../jobs/start-kernel';
import kernelBytes from '../../../kernels/obj/obj.ts?kernel';
import { LINE_FEED } from '../text-scanner';
import type { ObjChunk } from './parse-obj-chunk.task';

interface PlainLines {
  arrays: Omit<ObjChunk, 'statements' | 'colors' | 'polypaint'>;
  /** Two numbers per line that is left to the general parser: its byte offset, and the count of faces before it. */
  others: Int32Array;
}

/** A chunk ends at a line end, so a longer one has abnormally long lines. */
const MAX_BYTES = 2 ** 23;
const LIST_COUNT = 8;

let kernel: Kernel<{ parsePlainLines(text: number, end: number, lists: number): boolean }> | undefined;

/** Parses whole lines in WebAssembly, at several times the general parser's speed. Undefined if any is unusual. */
export function parsePlainLines(bytes: Uint8Array, start: number, end: number): PlainLines | undefined {
  const length = end - start;
  if (length > MAX_BYTES) return undefined;
  kernel ??= startKernel(kernelBytes);
  // No list gets more than four bytes for each of the text. Rounding keeps the lists on pages that were used before.
  const room = Math.ceil((length + 64) / 2 ** 18) * 2 ** 18;
  const [heap, lists, aligned, ...starts] = kernel.layOut(
    4 * LIST_COUNT,
    room,
    ...Array<number>(LIST_COUNT).fill(4 * room),
  );
  // Shared memory is copied byte by byte unless both sides are aligned alike.
  const text = aligned + ((bytes.byteOffset + start) % 8);
  heap.set(bytes.subarray(start, end), text);
  heap[text + length] = LINE_FEED;
  const cursors = new Uint32Array(heap.buffer, lists, LIST_COUNT);
  cursors.set(starts);
  if (!kernel.parsePlainLines(text, text + length, lists)) return undefined;

  const [positions, uvs, normals, faceSizes, positionIndices, uvIndices, normalIndices, others] = starts.map(
    (from, list) => {
      const words = allocateShared(Int32Array, (cursors[list] - from) / 4);
      words.set(new Int32Array(heap.buffer, from, words.length));
      return words;
    },
  );
  const floats = {
    positions: new Float32Array(positions.buffer),
    uvs: new Float32Array(uvs.buffer),
    normals: new Float32Array(normals.buffer),
  };
  return { arrays: { ...floats, faceSizes, positionIndices, uvIndices, normalIndices }, others };
}
