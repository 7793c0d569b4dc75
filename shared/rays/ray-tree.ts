import { runTasks, step, type Context } from '../jobs/context';
import type { Mesh } from '../mesh/mesh';
import { VeneerError } from '../problems/problem';
import { buildBranchTask, TRIANGLES_PER_TASK, type Branch } from './build-branch.task';
import { bytesOfCutouts, writeCutouts, type Cutout } from './cutouts';
import { fillTrianglesTask } from './fill-triangles.task';
import { NODE_BYTES, NODE_COUNTER, TRIANGLE_FLOATS, WORKSPACE_BYTES, type RayTree } from './layout';

interface RayTreeOptions {
  /** For each triangle, a number by which rays can single it out. In shared memory. */
  groups?: Uint16Array;
  /** Also prepares for `castFans`. */
  fans?: boolean;
  /** Opacity masks, which rays heed if their filter has an alpha test. */
  cutouts?: readonly Cutout[];
}

const PAGE_BYTES = 65536;
const MAX_PAGES = 65536;
/** For threads outside the pool, such as the page's. */
const SPARE_WORKSPACES = 4;

/**
 * Builds a four-wide bounding volume hierarchy on all threads, in the mesh's own space and units. It is the same for
 * any thread count.
 * @example
 * const tree = await buildRayTree(context, mesh);
 * const hit = withTracer(tree, (tracer) => castRay(tracer, [0, 0, 5], [0, 0, -1]));
 */
export async function buildRayTree(
  context: Context,
  { positions, indices }: Pick<Mesh, 'positions' | 'indices'>,
  { groups, fans = false, cutouts = [] }: RayTreeOptions = {},
): Promise<RayTree> {
  const count = indices.length / 3;
  const tree = allocateTree(count, context.pool.threads + SPARE_WORKSPACES, fans, bytesOfCutouts(cutouts));
  const runs = Array.from({ length: Math.ceil(count / TRIANGLES_PER_TASK) }, (_, run) => ({
    positions,
    indices,
    groups,
    triangles: tree.triangles,
    first: run * TRIANGLES_PER_TASK,
    end: Math.min((run + 1) * TRIANGLES_PER_TASK, count),
  }));
  await runTasks(step(context, 0, 0.1), fillTrianglesTask, runs);
  writeCutouts(cutouts, tree.triangles, tree.cutouts);

  let branches: Branch[] = [{ node: tree.root, first: 0, end: count, depth: 0 }];
  const isLarge = ({ first, end }: Branch): boolean => end - first > TRIANGLES_PER_TASK;
  const build = (building: Context, some: Branch[]): Promise<Branch[][]> =>
    runTasks(
      building,
      buildBranchTask,
      some.map((branch) => ({ tree, ...branch })),
    );
  while (branches.some(isLarge)) {
    const children = await build(step(context, 0.1, 0.1), branches.filter(isLarge));
    branches = [...branches.filter((branch) => !isLarge(branch)), ...children.flat()];
  }
  await build(step(context, 0.3, 1), branches);
  return tree;
}

function allocateTree(count: number, workspaceCount: number, fans: boolean, cutoutBytes: number): RayTree {
  const workspaces = 4096;
  const cutoutsAt = workspaces + workspaceCount * WORKSPACE_BYTES;
  const trianglesAt = cutoutsAt + 16 * Math.ceil(cutoutBytes / 16);
  // A leaf is read as four triangles, however few it has.
  const root = Math.ceil((trianglesAt + 4 * TRIANGLE_FLOATS * (count + 4)) / NODE_BYTES) * NODE_BYTES;
  // No tree has more nodes than a third of its triangles, and each task leaves part of a block unused.
  // Most have a tenth, and pages that are never written take no memory.
  const nodeBytes = NODE_BYTES * (Math.ceil(count / 3 + count / 256) + 4096);
  const pages = Math.ceil((root + nodeBytes * (fans ? 2 : 1)) / PAGE_BYTES);
  const memory = allocateMemory(Math.min(pages, MAX_PAGES), count);
  new Uint32Array(memory.buffer)[NODE_COUNTER] = root + NODE_BYTES;
  const triangles = new Float32Array(memory.buffer, trianglesAt, TRIANGLE_FLOATS * count);
  const [discOffset, cutouts] = [fans ? nodeBytes : 0, cutoutBytes > 0 ? cutoutsAt : 0];
  return { memory, triangles, root, workspaces, workspaceCount, discOffset, cutouts };
}

function allocateMemory(pages: number, count: number): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  } catch (cause) {
    const message = `There is no memory to trace ${count} triangles; close other programs or decimate the mesh.`;
    throw new VeneerError('out-of-memory', message, { cause });
  }
}
