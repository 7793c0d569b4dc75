import { defineTask } from '../jobs/task';
import type { RayTree } from './layout';
import { withTracer } from './tracer';

/** A node, and the run of triangles that goes under it. */
export interface Branch {
  node: number;
  first: number;
  end: number;
  depth: number;
}

/** A branch of more triangles is only split, so that other threads can take its children. */
export const TRIANGLES_PER_TASK = 2 ** 16;

/** Gives the branches that are still to be built. */
export const buildBranchTask = defineTask(
  'build-branch',
  ({ tree, node, first, end, depth }: Branch & { tree: RayTree }): Branch[] =>
    withTracer(tree, (tracer) => {
      const runsAt = tracer.buildNode(node, first, end, depth, end - first > TRIANGLES_PER_TASK);
      const runs = new Uint32Array(tree.memory.buffer, runsAt, 16);
      return [0, 4, 8, 12]
        .map((at) => ({ first: runs[at], end: runs[at + 1], node: runs[at + 3], depth: depth + 1 }))
        .filter((branch) => branch.node !== 0);
    }),
);
