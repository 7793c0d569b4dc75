import { bytesOf, concatenate } from '../../../files/bytes';
import type { Band } from '../../../image/bands';
import { halfFromFloat } from '../../../image/half';
import type { Image } from '../../../image/image';
import { defineTask } from '../../../jobs/task';
import { zip } from './zip';

export const ZIP_LINES = 16;

/** The ZIP chunks of some rows of floats. Channels are stored by name, which is the reverse of their order. */
export const exrBandTask = defineTask(
  'exr-band',
  ({ image, isHalf, top, bottom }: { image: Image; isHalf: boolean } & Band) => {
    const { width, channels, data } = image;
    const chunks: Uint8Array[] = [];
    for (let first = top; first < bottom; first += ZIP_LINES) {
      const samples = new (isHalf ? Uint16Array : Float32Array)(
        Math.min(ZIP_LINES, bottom - first) * width * channels,
      );
      for (let y = first, to = 0; to < samples.length; y++) {
        for (let channel = channels - 1; channel >= 0; channel--) {
          for (let x = 0, from = y * width * channels + channel; x < width; x++, from += channels) {
            samples[to++] = isHalf ? halfFromFloat(data[from]) : data[from];
          }
        }
      }
      const zipped = zip(bytesOf(samples));
      const stored = zipped.length < samples.byteLength ? zipped : bytesOf(samples);
      chunks.push(concatenate([bytesOf(Int32Array.of(first, stored.length)), stored]));
    }
    return chunks;
  },
);
