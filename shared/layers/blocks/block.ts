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

/** A rectangle of texels that is evaluated as one unit of work. */
export interface Block extends Rectangle {
  /** Its index in the texture's grid of blocks. */
  index: number;
  count: number;
  /** The size of the whole texture. */
  size: Size;
}

const TEXELS = BLOCK.width * BLOCK.height;
/** The gap keeps planes from competing for the same lines of the processor's cache. */
const PLANE_BYTES = 4 * TEXELS + 192;

let kernel: WebAssembly.Exports | undefined;
const planes: Plane[] = [];
let free: Plane[] = [];

function startedKernel(): WebAssembly.Exports {
  return (kernel ??= new WebAssembly.Instance(new WebAssembly.Module(kernelBytes)).exports);
}

/** Calls a function of kernels/layers, whose last argument is always the number of texels. */
export function runKernel(block: Pick<Block, 'count'>, name: string, ...values: (Plane | number)[]): void {
  const addresses = values.map((value) => (typeof value === 'number' ? value : value.byteOffset));
  (startedKernel()[name] as (...values: number[]) => void)(...addresses, block.count);
}

/** Uninitialized. It lasts until `freePlanes` leaves it out. */
export function newPlane(): Plane {
  const reused = free.pop();
  if (reused) return reused;
  const { memory, heapBase } = startedKernel();
  const { buffer } = memory as WebAssembly.Memory;
  const start = Math.ceil((heapBase as WebAssembly.Global).value / 64) * 64 + planes.length * PLANE_BYTES;
  if (start + PLANE_BYTES > buffer.byteLength) {
    throw new VeneerError('too-large', 'The material shares too many sources among its layers; remove some.');
  }
  planes.push(new Float32Array(buffer, start, TEXELS));
  return planes[planes.length - 1];
}

export function freePlanes(except: Iterable<Value>): void {
  const kept = new Set<Plane | undefined>();
  for (const value of except) {
    for (const plane of value.planes) kept.add(plane);
    kept.add(value.alpha);
  }
  free = planes.filter((plane) => !kept.has(plane)).reverse();
}
