import { blockCount, gridRectangle } from './block-grid';
import { createImage, type ChannelCount, type FloatImage, type Rectangle, type Size } from './image';

/** An image that is changed in place, and that remembers where, so that only those blocks are evaluated again. */
export interface LiveImage extends FloatImage {
  revision: number;
  /** For each block, the revision that last changed it. */
  stamps: Uint32Array;
}

/** Reuses the memory of `spare`, without clearing it, if its length fits. */
export function createLiveImage(size: Size, channels: ChannelCount, spare?: Float32Array): LiveImage {
  const { width, height } = size;
  const image =
    spare?.length === width * height * channels
      ? { width, height, channels, data: spare.subarray() }
      : createImage(size, channels, 32);
  return { ...image, revision: 0, stamps: new Uint32Array(blockCount(size)) };
}

export function blocksChangedSince({ stamps }: LiveImage, revision: number): number[] {
  const blocks: number[] = [];
  for (let block = 0; block < stamps.length; block++) if (stamps[block] > revision) blocks.push(block);
  return blocks;
}

/** Where a channel differs from an earlier result for it, or undefined if it may differ anywhere. */
export function changedRectangles(earlier: FloatImage, later: FloatImage): Rectangle[] | undefined {
  if (earlier.data !== later.data || !('revision' in earlier)) return undefined;
  const blocks = blocksChangedSince(later as LiveImage, (earlier as LiveImage).revision);
  return blocks.map((block) => gridRectangle(later, block));
}
