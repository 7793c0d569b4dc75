import type { ImageContent } from '../image/content';
import { withoutAlpha } from '../image/convert';
import type { Image } from '../image/image';
import { resizeImage } from '../image/resize';
import type { Context } from '../jobs/context';
import { sizeFor } from '../layers/evaluate-material';

/** An 8-bit copy to look at, no larger than `side`. The alpha of a packed map is data, and would only hide it. */
export async function pictureOf(
  context: Context,
  image: Image,
  content: ImageContent,
  side: number,
): Promise<Image<Uint8Array>> {
  const size = sizeFor(image, Math.min(side, Math.max(image.width, image.height)));
  const small = await resizeImage({ ...context, progress() {} }, image, size, { content, bits: 8 });
  return (content === 'color' ? small : withoutAlpha(small)) as Image<Uint8Array>;
}
