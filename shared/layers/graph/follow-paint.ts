// Paint changes in place. This finds the blocks that such a change reaches through filters that read neighbors, and
// filters only those again.
import { blocksUnder, gridRectangle } from '../../image/block-grid';
import { areaOf, type FloatImage, type Rectangle, type Size } from '../../image/image';
import { blocksChangedSince } from '../../image/live-image';
import { regionAround } from '../../image-processing/region';
import { reachesOf, takeImage } from '../../image-processing/stage-order';
import type { Reach } from '../../image-processing/stages';
import type { Context } from '../../jobs/context';
import { stagesOfFilter, type FilterWork } from '../filters/filter-stage.task';
import { allocateSamples, fillStages } from '../filters/run-filter';
import { channelCountOf, nodesUnder, type Node, type WholeFilter } from './node';
import { runGraph } from './run-graph';

interface PreviewRun {
  size: Size;
  known: Map<string, FloatImage>;
}

/** For a filter's result, the revisions of its node's live images that it shows. */
const filteredAt = new WeakMap<FloatImage, number[]>();

const SPARE_SLOT = 'filter scratch';

function workOf({ settings, inputs }: Node, size: Size): FilterWork {
  const { filter, kind, wraps } = settings as WholeFilter;
  return {
    filter,
    kind,
    wraps,
    shapes: inputs.map((input) => ({ ...size, channels: channelCountOf(input) })),
  };
}

function reachOf(node: Node, size: Size): Reach {
  if ((node.settings as WholeFilter).files.length > 0) return [Infinity, Infinity];
  const reaches = reachesOf(stagesOfFilter(workOf(node, size)));
  const [across, down] = [0, 1].map((axis) => Math.max(...reaches.map((reach) => reach[axis])));
  return [across, down];
}

function blocksOf(size: Size, region: Rectangle[]): number[] {
  return [...new Set(region.flatMap((area) => blocksUnder(size, area)))];
}

/** Where a node's value may differ from what it was at these revisions of its live images. */
function changedRegion(root: Node, revisions: number[], size: Size): Rectangle[] {
  const regions = new Map<string, Rectangle[]>();
  for (const node of nodesUnder([root], ({ follows }) => follows.length === 0)) {
    const inherited = [...new Set(node.inputs.flatMap(({ key }) => regions.get(key) ?? []))];
    const own = node.follows
      .filter((live) => !node.inputs.some(({ follows }) => follows.includes(live)))
      .flatMap((live) => blocksChangedSince(live, revisions[root.follows.indexOf(live)]))
      .map((block) => gridRectangle(size, block));
    const spreads = node.operation === 'wholeFilter' && inherited.length > 0;
    regions.set(
      node.key,
      spreads ? regionAround(size, inherited, reachOf(node, size)) : [...inherited, ...own],
    );
  }
  return regions.get(root.key) ?? [];
}

export function blocksChangedUnder(node: Node, revisions: number[], size: Size): number[] {
  return blocksOf(size, changedRegion(node, revisions, size));
}

/** False where so much has changed that the filter had better run anew. */
async function refilter(
  context: Context,
  node: Node,
  result: FloatImage,
  { size, known }: PreviewRun,
): Promise<boolean> {
  const revisions = filteredAt.get(result);
  if (!revisions) return false;
  const region = changedRegion(node, revisions, size);
  if (region.length === 0) return true;
  const reach = reachOf(node, size);
  if (!reach.every(Number.isFinite) || region.reduce((sum, area) => sum + areaOf(area), 0) > areaOf(size) / 2)
    return false;

  // Most of this memory is never touched. It is used again, or every dab would claim whole images' worth of addresses.
  const { cache } = context;
  const spare = (cache.peek<Float32Array[]>(SPARE_SLOT)?.splice(0) ?? []).filter(
    ({ length }) => length % areaOf(size) === 0 && length <= 4 * areaOf(size),
  );
  const work = workOf(node, size);
  const given = work.shapes.map((shape) => takeImage(shape, { allocate: allocateSamples, spare }));
  // After a cancel, a piece that is still running could overwrite a later result.
  const steady = { ...context, signal: new AbortController().signal };
  const blocks = blocksOf(size, regionAround(size, region, reach));
  const outputs = node.inputs.map((input, index) => ({ node: input, image: given[index] }));
  await runGraph(steady, outputs, { size, known, preview: true, blocks });
  await fillStages(steady, work, given, { result, region, spare });
  cache.put(SPARE_SLOT, [...spare, ...given.map(({ data }) => data)]);
  return true;
}

/** Brings the known results of filters up to date with the paint under them, and then runs `evaluate`, which may add more. */
export async function followPaint(
  context: Context,
  nodes: Node[],
  run: PreviewRun,
  evaluate: () => Promise<void>,
): Promise<void> {
  const filters = nodes
    .filter(({ operation, follows }) => operation === 'wholeFilter' && follows.length > 0)
    .map((node) => ({ node, revisions: node.follows.map(({ revision }) => revision) }));
  for (const { node, revisions } of filters) {
    const result = run.known.get(node.key);
    if (result && (await refilter(context, node, result, run))) filteredAt.set(result, revisions);
    else run.known.delete(node.key);
    context.signal.throwIfAborted();
  }
  await evaluate();
  for (const { node, revisions } of filters) {
    const result = run.known.get(node.key);
    if (result) filteredAt.set(result, revisions);
  }
}
