// How a ray tree lies in its memory. shared/kernels/trace/layout.ts is the other side of this file.

export const TRIANGLE_FLOATS = 12;
export const INDEX_TAG = 0x40000000;
export const NODE_BYTES = 128;
/** As indices of 32-bit words. */
export const NODE_COUNTER = 4;
export const FIRST_LOCK = 64;

/** A thread's workspace begins with the kernel's stacks and tables, and ends with a batch of rays and hits. */
export const KERNEL_BYTES = 0xe000;
export const BATCH_RAYS = 1024;
/** Origin, length, unit direction, and the group of triangles that it sees, where 0 is all. */
export const RAY_FLOATS = 8;
/** A ray along the normal; a normal below whose plane rays are left out, or zero; and a `fanSeed`. */
export const FAN_FLOATS = 12;
/** Distance, barycentric u and v, and the triangle. */
export const HIT_FLOATS = 4;
export const WORKSPACE_BYTES = KERNEL_BYTES + 4 * BATCH_RAYS * (FAN_FLOATS + HIT_FLOATS);

/** A bounding volume hierarchy over a mesh. It is plain data over shared memory, so a task or the page takes it without a copy. */
export interface RayTree {
  memory: WebAssembly.Memory;
  /** Lets a cache count the memory. */
  triangles: Float32Array;
  /** This and `workspaces` are byte addresses in `memory`. */
  root: number;
  workspaces: number;
  workspaceCount: number;
  /** From a node to its discs, or 0 in a tree that casts no fans. */
  discOffset: number;
  /** The address of the opacity masks' records, or 0 in a tree without any. */
  cutouts: number;
}
