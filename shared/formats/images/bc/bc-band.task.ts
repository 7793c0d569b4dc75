import type { Band } from '../../../image/bands';
import type { Image } from '../../../image/image';
import { defineTask } from '../../../jobs/task';
import { bcKernel } from './bc-kernel';
import { blockBytes } from './block-formats';

export type BcCodec = 'bc1' | 'bc3' | 'bc4' | 'bc5' | 'bc7';

interface BcBand extends Band {
  /** 8 bits. */
  image: Image;
  codec: BcCodec;
  /** BC1 makes texels with less alpha transparent. From 0 to 255. */
  minAlpha: number;
}

export const bcBandTask = defineTask('bc-band', ({ image, codec, minAlpha, top, bottom }: BcBand, scope) => {
  const { width, channels, data } = image;
  const rows = data.subarray(top * width * channels, bottom * width * channels);
  const length = blockBytes(codec, { width, height: bottom - top });
  const kernel = bcKernel();
  const [heap, input, output] = kernel.layOut(rows.length, length);
  heap.set(rows, input);
  kernel.encodeBlocks(Number(codec.slice(2)), input, width, bottom - top, channels, minAlpha, output);
  const blocks = heap.slice(output, output + length);
  scope.transfer(blocks.buffer);
  return blocks;
});
