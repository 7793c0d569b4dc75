import { BLOCK } from '../../image/block-grid';
import type { Rectangle, Size } from '../../image/image';
import kernelBytes from '../../kernels/layers/layers.ts?kernel';
import { VeneerError } from '../../problems/problem';
import type { Plane } from '../generators/plane';

/** One plane for a scalar and three for a color or a vector, with straight alpha. Planes are never changed. */
export interface Value {
  planes: Plane[];
  alpha?: Plane;
}

/** Where the plane holds this value, a result has no effect. */
export interface Gate {
  plane: Plane;
  closedAt: number;
}

/** A rectangle of texels that is evaluated as one unit of work. */
export interface Block extends Rectangle {
  count: number;
  /** The size of the whole texture. */
  size: Size;
  /** An operation may give any finite value where one of these is closed. */
  gates?: Gate[];
}

const TEXELS = BLOCK.width * BLOCK.height;
/** The gap keeps planes from competing for the same lines of the processor's cache. */
const PLANE_BYTES = 4 * TEXELS + 192;

// The kernel's memory holds planes, then tables, and at its end the pages of images and the table of one loop.
const TABLE_BYTES = 26 * 2 ** 20;
const IMAGE_PAGE_BYTES = 5.5 * 2 ** 20;
export const LOOP_TABLE_BYTES = 2 ** 17;

type KernelFunction = (...values: number[]) => number;

interface Kernel {
  functions: Record<string, KernelFunction>;
  memory: WebAssembly.Memory;
  /** All of the memory, which never grows. */
  words: Int32Array;
  floats: Float32Array;
  planesAt: number;
  tablesAt: number;
  imagePagesAt: number;
  loopTableAt: number;
}

type Callback = (a: number, b: number, c: number, d: number) => void;

let kernel: Kernel | undefined;
let callback: Callback | undefined;

function startKernel(): Kernel {
  const host = { callBack: (a: number, b: number, c: number, d: number) => callback?.(a, b, c, d) };
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(kernelBytes), { host });
  const memory = exports.memory as WebAssembly.Memory;
  const loopTableAt = memory.buffer.byteLength - LOOP_TABLE_BYTES;
  const imagePagesAt = loopTableAt - IMAGE_PAGE_BYTES;
  return {
    functions: exports as Kernel['functions'],
    memory,
    words: new Int32Array(memory.buffer),
    floats: new Float32Array(memory.buffer),
    planesAt: Math.ceil((exports.heapBase as WebAssembly.Global).value / 64) * 64,
    tablesAt: imagePagesAt - TABLE_BYTES,
    imagePagesAt,
    loopTableAt,
  };
}

/** This thread's instance of kernels/layers. */
export function startedKernel(): Kernel {
  return (kernel ??= startKernel());
}

/** Calls a function of kernels/layers, whose last argument is always the number of texels. */
export function runKernel(block: Pick<Block, 'count'>, name: string, ...values: (Plane | number)[]): number {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value !== 'number') values[i] = value.byteOffset;
  }
  values.push(block.count);
  return Reflect.apply(startedKernel().functions[name], undefined, values) as number;
}

/** Sets what the next kernel calls back. */
export function withCallback(answer: Callback, run: () => void): void {
  callback = answer;
  try {
    run();
  } finally {
    callback = undefined;
  }
}

let tableAddresses = new WeakMap<ArrayBufferView, number>();
let usedTableBytes = 0;

/** Copies a table into the kernel's memory, unless it is there. The address holds until the next call. */
export function addressOfTable(table: Int32Array | Float32Array): number {
  const known = tableAddresses.get(table);
  if (known !== undefined) return known;
  if (usedTableBytes + table.byteLength > TABLE_BYTES) [tableAddresses, usedTableBytes] = [new WeakMap(), 0];
  if (table.byteLength > TABLE_BYTES) {
    throw new VeneerError('too-large', 'A generator has too many large shapes; lower their count or size.');
  }
  const { tablesAt, words } = startedKernel();
  const address = tablesAt + usedTableBytes;
  words.set(new Int32Array(table.buffer, table.byteOffset, table.length), address / 4);
  usedTableBytes += Math.ceil(table.byteLength / 64) * 64;
  tableAddresses.set(table, address);
  return address;
}

const planes: Plane[] = [];
/** For each plane, how many values keep it. */
const keepers: number[] = [];
let nextFree = 0;

/** Uninitialized. It lasts until `freePlanes`, unless a value that is kept holds it. */
export function newPlane(): Plane {
  while (nextFree < planes.length && keepers[nextFree] > 0) nextFree++;
  if (nextFree === planes.length) {
    const { memory, planesAt, tablesAt } = startedKernel();
    const start = planesAt + planes.length * PLANE_BYTES;
    if (start + PLANE_BYTES > tablesAt) {
      throw new VeneerError(
        'too-large',
        'The material shares too many sources among its layers; remove some.',
      );
    }
    planes.push(new Float32Array(memory.buffer, start, TEXELS));
    keepers.push(0);
  }
  return planes[nextFree++];
}

/** Keeps a value's planes with a change of 1, and lets them go with -1. */
export function keepPlanes({ planes, alpha }: Value, change: 1 | -1): void {
  const { planesAt } = startedKernel();
  for (let i = alpha ? -1 : 0; i < planes.length; i++) {
    keepers[(((i < 0 ? (alpha as Plane) : planes[i]).byteOffset - planesAt) / PLANE_BYTES) | 0] += change;
  }
}

export function freePlanes(which: 'unkept' | 'all'): void {
  if (which === 'all') keepers.fill(0);
  nextFree = 0;
}
