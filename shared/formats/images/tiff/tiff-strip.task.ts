import { bytesOf } from '../../../files/bytes';
import type { Band } from '../../../image/bands';
import type { Image } from '../../../image/image';
import { defineTask } from '../../../jobs/task';
import { compressZlib } from '../compression/zlib';

/** Deflates one strip, with the horizontal predictor for integers and the floating-point predictor for floats. */
export const tiffStripTask = defineTask('tiff-strip', ({ image, top, bottom }: { image: Image } & Band) => {
  const { width, channels, data } = image;
  const rows = data.subarray(top * width * channels, bottom * width * channels);
  const isFloat = rows instanceof Float32Array;
  const strip = isFloat ? splitBytePlanes(bytesOf(rows), 4 * width * channels) : rows.slice();
  const length = strip.length / (bottom - top);
  for (let start = 0; start < strip.length; start += length) {
    for (let at = start + length - 1; at >= start + channels; at--) strip[at] -= strip[at - channels];
  }
  return compressZlib(bytesOf(strip));
});

function splitBytePlanes(bytes: Uint8Array, rowBytes: number): Uint8Array {
  const planes = new Uint8Array(bytes.length);
  for (let start = 0, to = 0; start < bytes.length; start += rowBytes) {
    for (let byte = 3; byte >= 0; byte--) {
      for (let from = start + byte; from < start + rowBytes; from += 4) planes[to++] = bytes[from];
    }
  }
  return planes;
}
