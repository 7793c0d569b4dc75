import type { Channel } from '../../channels/channels';
import type { EvaluatedChannels } from '../../channels/evaluated';
import type { Band } from '../../image/bands';
import { BLOCK, blocksUnder } from '../../image/block-grid';
import { createImage, type FloatImage } from '../../image/image';
import type { Context } from '../../jobs/context';
import { createRanges } from '../../layers/blocks/bytes';
import { compileMaterial } from '../../layers/evaluate-material';
import { channelCountOf } from '../../layers/graph/node';
import { runGraph } from '../../layers/graph/run-graph';
import type { MaterialOnMesh } from '../../layers/stack/material-on-mesh';

/** Some rows of a texture. Where it repeats, they may run over its end and go on at its start. */
interface ChannelRows {
  channels: EvaluatedChannels;
  firstRow: number;
}

interface RowEvaluator {
  /** The channels that it gives: those that vary over the texture. */
  varying: Channel[];
  /** The height of the whole texture. */
  height: number;
  /** Gives the band, with at least one row more on each side that has any. */
  evaluate(context: Context, band: Band): Promise<ChannelRows>;
}

/** Evaluates a material a band at a time. What the bands share, such as filters, is computed once. */
export async function rowEvaluatorOf(
  context: Context,
  subject: MaterialOnMesh,
  options: { size: number; channels: readonly Channel[] },
): Promise<RowEvaluator> {
  const { size, roots } = await compileMaterial(context, subject, options);
  const { width, height } = size;
  const varying = options.channels.flatMap((channel) => {
    const node = roots[channel];
    return node && !node.uniform ? { channel, node } : [];
  });
  const repeats = subject.material.sampling.wrapV === 'repeat';
  const known = new Map<string, FloatImage>();

  async function evaluate(own: Context, band: Band): Promise<ChannelRows> {
    const tops = blockRowsAround(band, height, repeats);
    const rows = tops.reduce((sum, top) => sum + Math.min(BLOCK.height, height - top), 0);
    const outputs = varying.map(({ channel, node }) => {
      const count = channelCountOf({ ...node, alpha: channel === 'diffuse' });
      const image = createImage({ width, height: rows }, count, 32);
      return { node, image, firstRow: tops[0], encoding: 'linear' as const, ranges: createRanges(count) };
    });
    const blocks = tops.flatMap((y) => blocksUnder(size, { x: 0, y, width, height: 1 }));
    await runGraph(own, outputs, { size, known, blocks });
    const channels = Object.fromEntries(varying.map(({ channel }, at) => [channel, outputs[at].image]));
    return { channels, firstRow: tops[0] };
  }
  return { varying: varying.map(({ channel }) => channel), height, evaluate };
}

/** The top of each row of blocks that holds the band and two rows around it: a slope needs one, and filtering one. */
function blockRowsAround({ top, bottom }: Band, height: number, repeats: boolean): number[] {
  const tops = new Set<number>();
  for (let y = top - 2; y < bottom + 2; y++) {
    const row = repeats ? (y + 2 * height) % height : y;
    if (row >= 0 && row < height) tops.add(row - (row % BLOCK.height));
  }
  return tops.size * BLOCK.height < height ? [...tops] : [...tops].sort((a, b) => a - b);
}
