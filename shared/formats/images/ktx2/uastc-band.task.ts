import type { Band } from '../../../image/bands';
import type { Image } from '../../../image/image';
import { defineTask } from '../../../jobs/task';
import { basisFor, encodeBasis, slicesOf } from './basis';

/** From 0 to 4. */
const EFFORT = 1;

/** UASTC's blocks are independent, so the bands of an image can be joined. */
export const uastcBandTask = defineTask(
  'uastc-band',
  async ({ image, top, bottom }: { image: Image } & Band) => {
    const rowLength = image.width * image.channels;
    const band = {
      ...image,
      height: bottom - top,
      data: image.data.subarray(top * rowLength, bottom * rowLength),
    };
    const file = encodeBasis(await basisFor(band.width * band.height), [band], (encoder) => {
      encoder.setUASTC(true);
      encoder.setPackUASTCFlags(EFFORT);
    });
    return slicesOf(file)[0].slice();
  },
);
