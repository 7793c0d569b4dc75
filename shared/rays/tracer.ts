import kernelBytes from '../kernels/trace/trace.ts?kernel';
import {
  BATCH_RAYS,
  FAN_FLOATS,
  FIRST_LOCK,
  HIT_FLOATS,
  KERNEL_BYTES,
  WORKSPACE_BYTES,
  type RayTree,
} from './layout';

interface TraceKernel {
  attach(triangles: number, root: number, discOffset: number, workspace: number): void;
  buildNode(node: number, first: number, end: number, depth: number, shallow: boolean): number;
  castRays(rays: number, hits: number, count: number, anyHit: boolean): void;
  castFans(fans: number, results: number, count: number, samples: number, bends: boolean): void;
}

/** One thread's hold on a tree. Fill `rays` with up to `BATCH_RAYS` rays or fans, cast them, and read `hits`. */
export interface Tracer {
  rays: Float32Array;
  hits: Float32Array;
  /** `hits` as integers: the fourth of each is the triangle, or -1. */
  hitWords: Int32Array;
  castNearest(count: number): void;
  /** Stops at the first hit that it comes upon. */
  castAny(count: number): void;
  /** Each hit is the sum of the open directions, if `bends`, and then the share of the hemisphere that is open. */
  castFans(count: number, samples: number, bends: boolean): void;
  buildNode: TraceKernel['buildNode'];
}

let compiled: WebAssembly.Module | undefined;

/** Lends a tracer for the time of some synchronous work. */
export function withTracer<T>(tree: RayTree, work: (tracer: Tracer) => T): T {
  const locks = new Int32Array(tree.memory.buffer, 4 * FIRST_LOCK, tree.workspaceCount);
  const index = locks.findIndex((_, each) => Atomics.compareExchange(locks, each, 0, 1) === 0);
  if (index < 0) throw new Error('More threads cast rays than the tree has room for.');
  try {
    return work(createTracer(tree, tree.workspaces + index * WORKSPACE_BYTES));
  } finally {
    Atomics.store(locks, index, 0);
  }
}

function createTracer({ memory, triangles, root, discOffset }: RayTree, workspace: number): Tracer {
  compiled ??= new WebAssembly.Module(kernelBytes);
  const kernel = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as TraceKernel;
  kernel.attach(triangles.byteOffset, root, discOffset, workspace);
  const raysAt = workspace + KERNEL_BYTES;
  const hitsAt = raysAt + 4 * BATCH_RAYS * FAN_FLOATS;
  return {
    rays: new Float32Array(memory.buffer, raysAt, BATCH_RAYS * FAN_FLOATS),
    hits: new Float32Array(memory.buffer, hitsAt, BATCH_RAYS * HIT_FLOATS),
    hitWords: new Int32Array(memory.buffer, hitsAt, BATCH_RAYS * HIT_FLOATS),
    castNearest: (count) => kernel.castRays(raysAt, hitsAt, count, false),
    castAny: (count) => kernel.castRays(raysAt, hitsAt, count, true),
    castFans: (count, samples, bends) => kernel.castFans(raysAt, hitsAt, count, samples, bends),
    buildNode: kernel.buildNode,
  };
}

/** Packs the jitter of a fan's elevations and its turn about the normal, each from 0 to 1, into one float. */
export function fanSeed(jitter: number, turn: number): number {
  return (Math.floor(jitter * 1024) + 0.999 * turn) / 1024;
}
