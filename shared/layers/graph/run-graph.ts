import type { FloatImage, Size } from '../../image/image';
import { step, type Context } from '../../jobs/context';
import { runFilter } from '../filters/run-filter';
import { nodesUnder, type Node, type WholeFilter } from './node';
import { imageFor, runBlocks, type GraphOutput, type Run } from './run-blocks';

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
    await runBlocks(step(part, 0, 0.5), sources, { ...run, blocks: undefined, needed: undefined });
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
