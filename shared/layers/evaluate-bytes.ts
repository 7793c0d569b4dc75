import type { Channel } from '../channels/channels';
import { stripOf, blockCount } from '../image/block-grid';
import { createImage, type Image, type Size } from '../image/image';
import { step, type Context } from '../jobs/context';
import { allocateShared } from '../jobs/shared-memory';
import type { ColorEncoding } from '../math/color';
import { compileMaterial } from './evaluate-material';
import { channelCountOf } from './graph/node';
import { runGraph } from './graph/run-graph';
import type { MaterialOnMesh } from './stack/material-on-mesh';

export interface ByteOptions {
  encoding: ColorEncoding;
  /** Adds the stack's coverage as alpha, if it has any that may be below 1. */
  coverage: boolean;
}

export interface EvaluatedBytes {
  image: Image;
  /** The value range of each image channel, before clamping. */
  ranges: { min: number; max: number }[];
}

/**
 * One channel of `evaluateMaterial` at 8 bits, with no float image in between. Undefined where the channel is the
 * same everywhere, or is not in use.
 */
export async function evaluateBytes(
  context: Context,
  subject: MaterialOnMesh,
  { channel, size, encoding, coverage }: ByteOptions & { channel: Channel; size: Size },
): Promise<EvaluatedBytes | undefined> {
  const options = { size, channels: [channel] };
  const node = (await compileMaterial(step(context, 0, 0.4), subject, options)).roots[channel];
  if (!node || node.uniform) return undefined;
  const channels = channelCountOf({ ...node, alpha: coverage && node.alpha });
  const image = createImage(size, channels, 8);
  const byBlock = allocateShared(Float32Array, 2 * channels * blockCount(size, stripOf(size)));
  await runGraph(step(context, 0.4, 1), [{ node, image, encoding, ranges: byBlock }], {
    size,
    known: new Map(),
  });
  const ranges = Array.from({ length: channels }, () => ({ min: Infinity, max: -Infinity }));
  for (let at = 0; at < byBlock.length; at += 2) {
    const range = ranges[(at / 2) % channels];
    range.min = Math.min(range.min, byBlock[at]);
    range.max = Math.max(range.max, byBlock[at + 1]);
  }
  return { image, ranges };
}
