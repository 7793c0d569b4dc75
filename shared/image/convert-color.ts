import { runTasks, type Context } from '../jobs/context';
import { toShared } from '../jobs/shared-memory';
import { bandsOf } from './bands';
import { linearFromEncoded, type ColorSpace } from './color-space';
import { sharedImage } from './convert';
import { convertColorTask, transferOf } from './convert-color.task';
import { bitsOf, createImage, whiteOf, type Image } from './image';

/** Whether an image in this space is already what Veneer assumes: sRGB integers, or linear floats. */
export function isWorkingSpace({ transfer, srgbFromRgb }: ColorSpace, image: Image): boolean {
  return (!srgbFromRgb || image.channels < 3) && transfer === (bitsOf(image) === 32 ? 'linear' : 'srgb');
}

/**
 * Converts from `space` to the sRGB primaries, by the relative colorimetric intent. Floats become linear floats.
 * Integers become 16-bit sRGB, so that the conversion adds no banding. Returns its input if that needs no change.
 */
export async function convertToWorkingSpace(
  context: Context,
  image: Image,
  space: ColorSpace,
): Promise<Image> {
  if (isWorkingSpace(space, image)) return image;
  const bits = bitsOf(image);
  const white = whiteOf(bits);
  const tableOf = (component: number): Float32Array =>
    toShared(
      new Float32Array(white + 1).map((_, at) => linearFromEncoded(transferOf(space, component), at / white)),
    );
  const work = {
    source: sharedImage(image),
    target: createImage(image, image.channels, bits === 32 ? 32 : 16),
    space,
    tables: bits === 32 ? undefined : [0, 1, 2].map(tableOf),
  };
  await runTasks(
    context,
    convertColorTask,
    bandsOf(image).map((band) => ({ ...work, ...band })),
  );
  return work.target;
}
