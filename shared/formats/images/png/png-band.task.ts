import { bytesOf } from '../../../files/bytes';
import type { Band } from '../../../image/bands';
import type { Image } from '../../../image/image';
import { defineTask } from '../../../jobs/task';
import { deflatedBound, zlibKernel, type DeflatedPart } from '../compression/zlib';
import { sealChunk } from './png-chunk';

/** Filters and deflates some rows into an IDAT chunk of their own. */
export const pngBandTask = defineTask(
  'png-band',
  ({ image, top, bottom }: { image: Image } & Band, scope) => {
    const pixelBytes = image.channels * image.data.BYTES_PER_ELEMENT;
    const rowBytes = image.width * pixelBytes;
    const length = (rowBytes + 1) * (bottom - top);
    const kernel = zlibKernel(length);
    const [heap, filtered, deflated, ...rows] = kernel.layOut(
      length,
      deflatedBound(length),
      rowBytes,
      rowBytes,
    );
    const source = bytesOf(image.data);

    heap.fill(0, rows[1], rows[1] + rowBytes);
    for (let y = Math.max(top - 1, 0); y < bottom; y++) {
      const row = rows[y % 2];
      heap.set(source.subarray(y * rowBytes, (y + 1) * rowBytes), row);
      if (image.data.BYTES_PER_ELEMENT === 2) kernel.swapBytes(row, row, rowBytes);
      if (y < top) continue;
      kernel.filterRow(row, rows[1 - (y % 2)], filtered + (y - top) * (rowBytes + 1), rowBytes, pixelBytes);
    }

    const checksum = kernel.adler32(filtered, length);
    const size = kernel.deflate(filtered, length, deflated);
    const bytes = sealChunk(kernel, heap, deflated, size, 'IDAT');
    scope.transfer(bytes.buffer);
    return { bytes, checksum, length } satisfies DeflatedPart;
  },
);
