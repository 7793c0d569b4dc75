import { stripOf, BLOCK, blockCount } from '../../image/block-grid';
import { areaOf, createImage, type FloatImage, type Size } from '../../image/image';
import { step, type Context } from '../../jobs/context';
import { createInlinePool } from '../../jobs/pool';
import { allocateShared } from '../../jobs/shared-memory';
import { evaluateBlocksTask, type BlockOperation, type BlockOutput } from '../blocks/evaluate-blocks.task';
import type { OperationName } from '../blocks/operations';
import { runFilter } from '../filters/run-filter';
import { channelCountOf, nodesUnder, type Node, type WholeFilter } from './node';

type GraphOutput = BlockOutput & { node: Node };

interface Run {
  size: Size;
  /** Whole images of nodes, by key. They are read in place of being computed, and the run adds to them. */
  known: Map<string, FloatImage>;
  /** Keeps costly nodes in `known`, and takes short turns on the pool. */
  preview?: boolean;
  /** The default is all. */
  blocks?: number[];
}

/** Past this, a costly node is computed each time. */
const KEPT_BYTES = 512 * 2 ** 20;

/** A draft this small is done sooner here than it is sent to other threads. */
const MAX_INLINE_TEXELS = 128 ** 2;

const TURN_MILLISECONDS = { preview: 10, other: 60 };

function imageFor(node: Node, size: Size): FloatImage {
  return createImage(size, channelCountOf(node), 32);
}

/** Writes the value of each node to its image. */
export async function runGraph(context: Context, outputs: GraphOutput[], run: Run): Promise<void> {
  const { size, known } = run;
  const isKnown = ({ key }: Node): boolean => known.has(key);
  const filtersUnder = (roots: Node[]): Node[] =>
    nodesUnder(roots, isKnown).filter((node) => node.operation === 'wholeFilter' && !isKnown(node));
  const roots = outputs.map(({ node }) => node);
  const total = filtersUnder(roots).length + 1;

  // A filter that looks at other texels needs its whole input first.
  for (let left = filtersUnder(roots); left.length > 0; left = filtersUnder(roots)) {
    const ready = left
      .filter(({ inputs }) => filtersUnder(inputs).length === 0)
      .slice(0, context.pool.threads);
    const part = step(context, 1 - (left.length + 1) / total, 1 - (left.length + 1 - ready.length) / total);
    const sources = ready.map(({ inputs: [node] }) => ({ node, image: imageFor(node, size) }));
    await runBlocks(step(part, 0, 0.5), sources, { ...run, blocks: undefined });
    const filtering = ready.map(async ({ key, settings }, index) => {
      const { filter, kind, wraps } = settings as WholeFilter;
      known.set(key, await runFilter(step(part, 0.5, 1), sources[index].image, filter, { kind, wraps }));
    });
    await Promise.all(filtering);
  }
  await runBlocks(step(context, 1 - 1 / total, 1), outputs, run);
}

export async function wholeImage(context: Context, node: Node, size: Size): Promise<FloatImage> {
  const image = imageFor(node, size);
  await runGraph(context, [{ node, image }], { size, known: new Map() });
  return image;
}

function worthKeeping(nodes: Node[], { size, known }: Run): { node: Node; image: FloatImage }[] {
  let bytes = [...known.values()].reduce((sum, { data }) => sum + data.byteLength, 0);
  return nodes
    .filter((node) => node.costly && !known.has(node.key))
    .filter((node) => (bytes += 4 * channelCountOf(node) * size.width * size.height) <= KEPT_BYTES)
    .map((node) => ({ node, image: imageFor(node, size) }));
}

function stepsOf(nodes: Node[], outputs: GraphOutput[], known: Run['known']): BlockOperation[] {
  const indices = new Map(nodes.map(({ key }, index) => [key, index]));
  return nodes.map(({ operation, settings, inputs, key }) => {
    const targets = outputs.filter(({ node }) => node.key === key).map(({ node: _, ...target }) => target);
    const image = known.get(key);
    if (image) return { operation: 'read', settings: { image, encoding: 'linear' }, inputs: [], targets };
    const from = inputs.map((input) => indices.get(input.key) as number);
    return { operation: operation as OperationName, settings, inputs: from, targets };
  });
}

async function runBlocks(context: Context, outputs: GraphOutput[], run: Run): Promise<void> {
  if (outputs.length === 0) return;
  const { size, known, preview } = run;
  const { signal, urgent } = context;
  const isTiny = preview && urgent && areaOf(size) <= MAX_INLINE_TEXELS;
  const pool = isTiny ? createInlinePool() : context.pool;
  const nodes = nodesUnder(
    outputs.map(({ node }) => node),
    ({ key }) => known.has(key),
  );
  const kept = preview && !run.blocks ? worthKeeping(nodes, run) : [];
  const shape = run.blocks ? BLOCK : stripOf(size);
  const blocks = Uint32Array.from(
    run.blocks ?? Array.from({ length: blockCount(size, shape) }, (_, block) => block),
  );
  const claimed = allocateShared(Int32Array, 1);
  const milliseconds = TURN_MILLISECONDS[preview ? 'preview' : 'other'];
  const work = {
    steps: stepsOf(nodes, [...outputs, ...kept], known),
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
