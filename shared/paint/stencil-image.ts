import { loadMap, MAP_READINGS } from '../formats/images/load-map';
import { isOpaque, sharedImage } from '../image/convert';
import type { Image } from '../image/image';
import { resizeImage } from '../image/resize';
import type { Context } from '../jobs/context';
import type { Stencil } from './stencil';

export interface StencilImage {
  /** The image and then smaller copies, each half the size of the last. Integer colors are sRGB. */
  levels: Image[];
  isOpaque: boolean;
}

const prepared = { color: new WeakMap<Image, StencilImage>(), data: new WeakMap<Image, StencilImage>() };

/** The same file gives the same object for as long as its image is cached. */
export async function loadStencilImage(
  context: Context,
  { file, use }: Pick<Stencil, 'file' | 'use'>,
): Promise<StencilImage> {
  const content = use === 'colors' ? 'color' : 'data';
  const image = await loadMap(context, file, MAP_READINGS[content]);
  const known = prepared[content].get(image);
  if (known) return known;
  const levels = [sharedImage(image)];
  for (let level = levels[0]; level.width * level.height > 1; levels.push(level)) {
    const size = { width: Math.ceil(level.width / 2), height: Math.ceil(level.height / 2) };
    level = await resizeImage(context, level, size, { content });
  }
  // Another caller may have finished first.
  const stencil = prepared[content].get(image) ?? { levels, isOpaque: isOpaque(image) };
  prepared[content].set(image, stencil);
  return stencil;
}
