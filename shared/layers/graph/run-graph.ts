import type { FloatImage, Size } from '../../image/image';
import { step, type Context } from '../../jobs/context';
import { runFilter } from '../filters/run-filter';
import { nodesUnder, type Node, type WholeFilter } from './node';
import { imageFor, runBlocks, type GraphOutput, type Run } from './run-blocks';

/** The inputs of this many filters are evaluated in one pass, in which they share the nodes under them. */
const FILTERS_PER_PASS = 4;

/** Writes the value of each node to its image. */
export async function runGraph(context: Context, outputs: GraphOutput[], run: Run): Promise<void> {
  const { known } = run;
  const isKnown = ({ key }: Node): boolean => known.has(key);
  const filtersUnder = (roots: Node[]): Node[] =>
    nodesUnder(roots, isKnown).filter((node) => node.operation === 'wholeFilter' && !isKnown(node));
  const roots = outputs.map(({ node }) => node);
  const filters = filtersUnder(roots);
  const total = filters.length + 1;

  // A filter that looks at other texels needs its whole input first.
  for (let left = filters; left.length > 0; left = filtersUnder(roots)) {
    const ready = withoutWaiting(left, nodesUnder(roots, isKnown), isKnown).slice(0, FILTERS_PER_PASS);
    const done = filters.length - left.length;
    await runFilters(step(context, done / total, (done + ready.length) / total), ready, run);
    if (run.preview) continue;
    const stillRead = new Set(nodesUnder(roots, isKnown).map(({ key }) => key));
    for (const { key } of filters) if (!stillRead.has(key)) known.delete(key);
  }
  await runBlocks(step(context, 1 - 1 / total, 1), outputs, run);
}

/** The filters that have none of the others under them. `nodes` has inputs first. */
function withoutWaiting(filters: Node[], nodes: Node[], isKnown: (node: Node) => boolean): Node[] {
  const unfinished = new Set(filters.map(({ key }) => key));
  const waits = ({ inputs }: Node): boolean => inputs.some(({ key }) => unfinished.has(key));
  for (const node of nodes) if (!isKnown(node) && waits(node)) unfinished.add(node.key);
  return filters.filter((filter) => !waits(filter));
}

async function runFilters(context: Context, filters: Node[], run: Run): Promise<void> {
  const nodes = new Map(filters.flatMap(({ inputs }) => inputs).map((node) => [node.key, node]));
  const sources = new Map([...nodes].map(([key, node]) => [key, { node, image: imageFor(node, run.size) }]));
  await runBlocks(step(context, 0, 0.5), [...sources.values()], {
    ...run,
    blocks: undefined,
    needed: undefined,
  });
  for (const [index, { key, inputs, settings }] of filters.entries()) {
    const given = inputs.map((input) => sources.get(input.key)?.image as FloatImage);
    // A filter works in the memory of an input that is read nowhere else.
    const reads = filters.slice(index).flatMap((each) => each.inputs.map((input) => input.key));
    const expendable = given.filter((_, at) => reads.filter((read) => read === inputs[at].key).length === 1);
    const { filter, kind, wraps } = settings as WholeFilter;
    const part = step(context, (1 + index / filters.length) / 2, (1 + (index + 1) / filters.length) / 2);
    run.known.set(
      key,
      await runFilter(part, given[0], filter, { kind, wraps, images: given.slice(1) }, expendable),
    );
  }
}

export async function wholeImage(context: Context, node: Node, size: Size): Promise<FloatImage> {
  const image = imageFor(node, size);
  await runGraph(context, [{ node, image }], { size, known: new Map() });
  return image;
}
