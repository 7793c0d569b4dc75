import { bytesOf } from '../../../files/bytes';
import { isOpaque, withoutAlpha } from '../../../image/convert';
import { floatsFromHalves } from '../../../image/half';
import { createImage, type Image, type Size } from '../../../image/image';
import { bcKernel } from './bc-kernel';
import { blockBytes, type BlockFormat } from './block-formats';

/** BC4 becomes gray, BC5 a normal map with its Z restored, and BC6H floats. */
export function decodeBlocks(bytes: Uint8Array, format: BlockFormat, size: Size): Image {
  const number = Number(format[2]);
  const channels = number === 4 ? 1 : number === 5 || number === 6 ? 3 : 4;
  const image = createImage(size, channels, number === 6 ? 16 : 8);
  const target = bytesOf(image.data);
  const blocks = Math.ceil(size.width / 4);
  const rowBytes = target.length / size.height;
  const paddedBytes = (rowBytes / size.width) * 4 * blocks;
  const stripBytes = blockBytes(format, { width: size.width, height: 1 });
  const kernel = bcKernel();
  const [heap, input, output] = kernel.layOut(stripBytes, 4 * paddedBytes);
  for (let y = 0; y < size.height; y++) {
    if (y % 4 === 0) {
      heap.set(bytes.subarray((y / 4) * stripBytes, (y / 4 + 1) * stripBytes), input);
      kernel.decodeBlocks(number, Number(format.endsWith('signed')), input, blocks, channels, output);
    }
    const row = output + (y % 4) * paddedBytes;
    target.set(heap.subarray(row, row + rowBytes), y * rowBytes);
  }
  if (number === 6) return floatsFromHalves(image);
  return number === 1 && isOpaque(image) ? withoutAlpha(image) : image;
}
