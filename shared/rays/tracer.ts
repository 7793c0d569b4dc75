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
  attach(triangles: number, root: number, discOffset: number, cutouts: number, workspace: number): void;
  setFilter(alphaTest: number, backFaceOffset: number): void;
  buildNode(node: number, first: number, end: number, depth: number, shallow: boolean): number;
  castRays(rays: number, hits: number, count: number, anyHit: boolean): void;
  castShortRays(rays: number, hits: number, count: number): void;
  castFans(fans: number, results: number, count: number, samples: number, bends: boolean): void;
}

/** In the order of the kernel's codes. */
const ALPHA_TESTS = ['none', 'cutoff', 'visible', 'stochastic'] as const;

/** Which hits count. Without a filter, every triangle stops a ray, from either side. */
export interface HitFilter {
  /**
   * Where an opacity mask stops a ray: `none` is everywhere, `cutoff` at or above the mask's cutoff, `visible`
   * wherever it is above 0, and `stochastic` at random with the opacity as the chance.
   */
  alphaTest: (typeof ALPHA_TESTS)[number];
  /**
   * Added to the distance of a hit on a back face. A small offset lets the front face of a doubled surface win, and
   * Infinity ignores back faces.
   */
  backFaceOffset: number;
}

/** One thread's access to a tree. Fill `rays` with up to `BATCH_RAYS` rays or fans, cast them, and read `hits`. */
export interface Tracer {
  rays: Float32Array;
  hits: Float32Array;
  /** `hits` as integers: the fourth of each is the triangle, or -1. */
  hitWords: Int32Array;
  castNearest(count: number, filter?: HitFilter): void;
  /** As `castNearest`, but quicker for short rays that start near each other and point any way. */
  castShort(count: number, filter?: HitFilter): void;
  /** Stops at any hit, which need not be the nearest. */
  castAny(count: number, filter?: HitFilter): void;
  /** A fan is a hemisphere of rays. Its result is the sum of the open directions, if `bends`, and the open fraction. */
  castFans(count: number, samples: number, bends: boolean, filter?: HitFilter): void;
  buildNode: TraceKernel['buildNode'];
}

let compiled: WebAssembly.Module | undefined;

/** Runs synchronous work with a tracer, which is valid only until the work returns. */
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

function createTracer({ memory, triangles, root, discOffset, cutouts }: RayTree, workspace: number): Tracer {
  compiled ??= new WebAssembly.Module(kernelBytes);
  const kernel = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as TraceKernel;
  kernel.attach(triangles.byteOffset, root, discOffset, cutouts, workspace);
  const filtered = (filter?: HitFilter): TraceKernel => {
    kernel.setFilter(ALPHA_TESTS.indexOf(filter?.alphaTest ?? 'none'), filter?.backFaceOffset ?? 0);
    return kernel;
  };
  const raysAt = workspace + KERNEL_BYTES;
  const hitsAt = raysAt + 4 * BATCH_RAYS * FAN_FLOATS;
  return {
    rays: new Float32Array(memory.buffer, raysAt, BATCH_RAYS * FAN_FLOATS),
    hits: new Float32Array(memory.buffer, hitsAt, BATCH_RAYS * HIT_FLOATS),
    hitWords: new Int32Array(memory.buffer, hitsAt, BATCH_RAYS * HIT_FLOATS),
    castNearest: (count, filter) => filtered(filter).castRays(raysAt, hitsAt, count, false),
    castShort: (count, filter) => filtered(filter).castShortRays(raysAt, hitsAt, count),
    castAny: (count, filter) => filtered(filter).castRays(raysAt, hitsAt, count, true),
    castFans: (count, samples, bends, filter) =>
      filtered(filter).castFans(raysAt, hitsAt, count, samples, bends),
    buildNode: kernel.buildNode,
  };
}

/** Packs the jitter of a fan's elevations and its turn about the normal, each from 0 to 1, into one float. */
export function fanSeed(jitter: number, turn: number): number {
  return (Math.floor(jitter * 1024) + 0.999 * turn) / 1024;
}
