type NumberArray = Uint8Array | Uint16Array | Uint32Array | Int32Array | Float32Array | Float64Array;

interface NumberArrayType<T extends NumberArray> {
  new (buffer: ArrayBufferLike): T;
  BYTES_PER_ELEMENT: number;
}

/** False in a page that is not cross-origin isolated. The host then gives a pool that runs on one thread. */
export const canShareMemory = typeof SharedArrayBuffer === 'function';

const LARGE_BYTES = 2 ** 24;
/** Large buffers are made known to V8 in batches of this size, since each report may set off a collection. */
const REPORTED_BYTES = 2 ** 26;
/** Only what is larger counts as huge, so work at 4096 has none. */
const HUGE_BYTES = 2 ** 28;

let unreportedBytes = 0;
let hugeBytes = 0;

/** The sum of all buffers over 256 MB that this thread has allocated, whether or not they are still in use. */
export function hugeBytesAllocated(): number {
  return hugeBytes;
}

/**
 * V8 does not count shared memory when it decides to collect garbage, so dead images would pile up. An ordinary
 * buffer is counted, and takes no memory as long as it is never written. It does take address space, hence the cap.
 */
export function encourageCollection(bytes = HUGE_BYTES): void {
  try {
    new ArrayBuffer(Math.min(bytes, HUGE_BYTES));
  } catch {
    // V8 has collected all that it can before it refuses, and the work itself may still fit.
  }
}

function sharedBuffer(bytes: number): SharedArrayBuffer {
  if (bytes > HUGE_BYTES) hugeBytes += bytes;
  if (bytes >= LARGE_BYTES) unreportedBytes += bytes;
  if (unreportedBytes >= REPORTED_BYTES) {
    const reported = unreportedBytes;
    unreportedBytes = 0;
    encourageCollection(reported);
  }
  return new SharedArrayBuffer(bytes);
}

/** A zeroed array that tasks read and write without a copy. */
export function allocateShared<T extends NumberArray>(type: NumberArrayType<T>, length: number): T {
  const bytes = length * type.BYTES_PER_ELEMENT;
  return new type(canShareMemory ? sharedBuffer(bytes) : new ArrayBuffer(bytes));
}

/** The array itself if it is shared already, and otherwise a shared copy. */
export function toShared<T extends NumberArray>(array: T): T {
  if (!canShareMemory || array.buffer instanceof SharedArrayBuffer) return array;
  const type = [Uint8Array, Uint16Array, Uint32Array, Int32Array, Float32Array, Float64Array].find(
    (candidate) => array instanceof candidate,
  );
  const copy = allocateShared(type as unknown as NumberArrayType<T>, array.length);
  copy.set(array);
  return copy;
}
