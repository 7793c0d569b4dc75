import { stripOf, BLOCK, blocksByColumn } from '../../image/block-grid';
import { areaOf, createImage, type FloatImage, type Size } from '../../image/image';
import type { Context } from '../../jobs/context';
import { createInlinePool, type Pool } from '../../jobs/pool';
import { allocateShared, toShared } from '../../jobs/shared-memory';
import { evaluateBlocksTask } from '../blocks/evaluate-blocks.task';
import { channelCountOf, nodesUnder, type Node } from './node';
import { planSteps, type GraphOutput } from './plan-steps';

export type { GraphOutput };

export interface Run {
  size: Size;
  /** Whole images of nodes, by key. They are read in place of being computed, and the run adds to them. */
  known: Map<string, FloatImage>;
  /** Keeps costly nodes in `known`, and takes short turns on the pool. */
  preview?: boolean;
  /** The default is all. */
  blocks?: number[];
  /** One byte a texel, which is 0 where the outputs will not be read. They hold anything there. */
  needed?: Uint8Array;
}

/** Past this, a costly node is computed each time. */
const KEPT_BYTES = 512 * 2 ** 20;

/** A draft this small is done sooner here than it is sent to other threads. */
const MAX_INLINE_TEXELS = 128 ** 2;

const TURN_MILLISECONDS = { preview: 10, other: 60 };

export function poolFor({ pool, urgent }: Context, { size, preview }: Pick<Run, 'size' | 'preview'>): Pool {
  return preview && urgent && areaOf(size) <= MAX_INLINE_TEXELS ? createInlinePool() : pool;
}

export function imageFor(node: Node, size: Size): FloatImage {
  return createImage(size, channelCountOf(node), 32);
}

function worthKeeping(nodes: Node[], { size, known }: Run): { node: Node; image: FloatImage }[] {
  let bytes = [...known.values()].reduce((sum, { data }) => sum + data.byteLength, 0);
  return nodes
    .filter((node) => node.costly && !known.has(node.key))
    .filter((node) => (bytes += 4 * channelCountOf(node) * size.width * size.height) <= KEPT_BYTES)
    .map((node) => ({ node, image: imageFor(node, size) }));
}

/** Writes the value of each node to its image. The filters of whole images under them are `known` already. */
export async function runBlocks(context: Context, outputs: GraphOutput[], run: Run): Promise<void> {
  if (outputs.length === 0) return;
  const { size, known, preview } = run;
  const { signal, urgent } = context;
  const pool = poolFor(context, run);
  const nodes = nodesUnder(
    outputs.map(({ node }) => node),
    ({ key }) => known.has(key),
  );
  const kept = preview && !run.blocks ? worthKeeping(nodes, run) : [];
  const steps = planSteps([...outputs, ...kept], known);
  // The rows of a taller block share more work, and a mask more often hides all of it.
  const computes = steps.some(({ operation }) => operation === 'generate' || operation === 'sampleImage');
  const shape = run.blocks || computes ? BLOCK : stripOf(size);
  const blocks = run.blocks ? Uint32Array.from(run.blocks) : blocksByColumn(size, shape);
  const claimed = allocateShared(Int32Array, 1);
  const milliseconds = TURN_MILLISECONDS[preview ? 'preview' : 'other'];
  const work = {
    steps,
    needed: kept.length === 0 && run.needed ? toShared(run.needed) : undefined,
    size,
    shape,
    blocks,
    claimed,
    milliseconds,
  };

  async function takeTurns(): Promise<void> {
    try {
      while (Atomics.load(claimed, 0) < blocks.length) {
        await pool.run(evaluateBlocksTask, work, { signal, urgent });
        context.progress(Math.min(Atomics.load(claimed, 0) / blocks.length, 1));
      }
    } finally {
      // After a failure or a cancellation, the other threads stop at their next block.
      Atomics.store(claimed, 0, blocks.length);
    }
  }
  await Promise.all(Array.from({ length: Math.min(pool.threads, blocks.length) }, takeTurns));
  for (const { node, image } of kept) known.set(node.key, image);
}
