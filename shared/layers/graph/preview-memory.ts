// A preview remembers one result for each material, size and channel, and the costly nodes under the latest.
// Each edit replaces those entries, so memory does not grow with the number of edits.
import { areaOf, type FloatImage, type Size } from '../../image/image';
import { createLiveImage, type LiveImage } from '../../image/live-image';
import type { Context } from '../../jobs/context';
import { blocksChangedUnder, followPaint } from './follow-paint';
import { channelCountOf, nodesUnder, type Node } from './node';
import { runGraph } from './run-graph';

export interface WantedChannel {
  name: string;
  node: Node;
  /** Returns the image alpha even if the node has none. */
  alpha: boolean;
}

interface Result {
  key: string;
  image: LiveImage;
  /** The revisions of the node's live images when it was evaluated. */
  revisions: number[];
  /** Double buffer for the drafts of a drag: this draft's samples, then the previous draft's. */
  buffers?: (Float32Array | undefined)[];
}

const MAX_RECYCLED_TEXELS = 1024 ** 2;

export async function evaluateCached(
  context: Context,
  { slot, size, dragging }: { slot: string; size: Size; dragging?: boolean },
  wanted: WantedChannel[],
): Promise<FloatImage[]> {
  const { cache } = context;
  const nodes = nodesUnder(wanted.map(({ node }) => node));
  const needed = new Set(nodes.map(({ key }) => key));
  const known = new Map(
    [...(cache.peek<Map<string, FloatImage>>(slot) ?? [])].filter(([key]) => needed.has(key)),
  );

  // A drag's drafts take turns in two buffers, since first touching new memory is a fifth of their cost.
  const recycles = dragging && areaOf(size) <= MAX_RECYCLED_TEXELS;
  const plans = wanted.map(({ name, node, alpha }) => {
    const last = cache.peek<Result>(`${slot}:${name}`);
    const revisions = node.follows.map(({ revision }) => revision);
    if (last?.key !== node.key) {
      const [previous, spare] = (recycles && last?.buffers) || [];
      const image = createLiveImage(size, channelCountOf({ ...node, alpha }), spare);
      return { name, node, revisions, image, buffers: recycles ? [image.data, previous] : undefined };
    }
    const blocks = blocksChangedUnder(node, last.revisions, size);
    return { name, node, revisions, image: last.image, blocks };
  });

  const fresh = plans.filter(({ blocks }) => !blocks);
  const touched = plans.filter(({ blocks }) => blocks?.length);
  const blocks = [...new Set(touched.flatMap((plan) => plan.blocks ?? []))];
  await followPaint(context, nodes, { size, known }, async () => {
    await runGraph(context, fresh, { size, known, preview: true });
    await runGraph(context, touched, { size, known, preview: true, blocks });
  });
  for (const plan of touched) {
    // A new object over the same samples, so that it counts as changed. No two results share a revision.
    const revision = plan.image.stamps.reduce((latest, stamp) => Math.max(latest, stamp)) + 1;
    plan.image = { ...plan.image, revision };
    for (const block of blocks) plan.image.stamps[block] = revision;
  }

  cache.put(slot, known);
  for (const { name, node, image, revisions, buffers } of plans) {
    cache.put(`${slot}:${name}`, {
      key: node.key,
      image,
      revisions,
      buffers,
    } satisfies Result);
  }
  return plans.map(({ image }) => image);
}
