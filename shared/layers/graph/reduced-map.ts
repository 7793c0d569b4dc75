// The images of a film asset's tiles do not fit in memory together, so a preview keeps only the sizes that it shows.
import { withoutAlpha } from '../../image/convert';
import type { ImageContent } from '../../image/content';
import { bitsOf, type Image, type Size } from '../../image/image';
import { resizeImage } from '../../image/resize';
import { createCache } from '../../jobs/cache';
import { noteDropped } from '../../jobs/collect-garbage.task';
import type { Context } from '../../jobs/context';
import { LIMITS } from '../../problems/limits';

/** Smaller sizes are made from this one, without the file. */
const LEAST_SIDE = 256;

interface Reduction {
  /** Stands for the image's content, and for how it is reduced. */
  key: string;
  size: Size;
  load(context: Context): Promise<Image>;
  contentOf(image: Image): ImageContent;
  /** A color is weighted by its alpha. Otherwise it loses that. */
  transparent: boolean;
}

/** An image, halved for as long as that leaves a texel for each of `size`. The whole of it is not kept. */
export function loadReduced(
  context: Context,
  { key, size, load, contentOf, transparent }: Reduction,
): Promise<Image> {
  const side = 2 ** Math.ceil(Math.log2(Math.max(size.width, size.height, LEAST_SIDE)));
  const slotOf = (each: number): string => `reduced:${each}:${key}`;
  return context.cache.obtain(slotOf(side), async () => {
    let larger: Image | undefined;
    for (let each = 2 * side; !larger && each <= LIMITS.imageSide; each *= 2)
      larger = context.cache.peek(slotOf(each));
    const image = larger ?? (await load({ ...context, cache: createCache(2 ** 31) }));
    if (!larger) await noteDropped(context, image.data.byteLength);
    const halvings = Math.floor(Math.log2(Math.max(image.width, image.height) / side));
    if (halvings <= 0) return image;
    const [width, height] = [image.width, image.height].map((length) => Math.ceil(length / 2 ** halvings));
    const content = contentOf(image);
    const source = content === 'color' && !transparent ? withoutAlpha(image) : image;
    return resizeImage(context, source, { width, height }, { content, bits: bitsOf(image) === 32 ? 32 : 16 });
  });
}
