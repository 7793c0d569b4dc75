import { runTasks, type Context } from '../jobs/context';
import { bandsOf } from './bands';
import type { ImageContent } from './content';
import { sharedImage } from './convert';
import { bitsOf, createImage, type Bits, type Image, type Size } from './image';
import { resizeBandTask, resizeRows, type Resizing } from './resize-band.task';
import type { ResizeFilter } from './resize-filters';
import type { WrapMode } from './wrap';

interface ResizeOptions {
  /** Data by default. */
  content?: ImageContent;
  /** Box by default. */
  filter?: ResizeFilter;
  /** Clamp by default. */
  wrap?: WrapMode;
  /** The result's bit depth; by default the input's. */
  bits?: Bits;
}

/** Source or target texels, whichever are more, for one task. */
const TEXELS_PER_TASK = 2 ** 19;

function plan(source: Image, size: Size, options: ResizeOptions): Resizing {
  const { content = 'data', filter = 'box', wrap = 'clamp', bits = bitsOf(source) } = options;
  const target = createImage(size, source.channels, bits);
  return { source, target, content, filter, wrap, top: 0, bottom: size.height };
}

function isUnchanged(image: Image, size: Size, { bits = bitsOf(image) }: ResizeOptions): boolean {
  return image.width === size.width && image.height === size.height && bits === bitsOf(image);
}

/** Resamples to a size in texels, on this thread. Returns its input if nothing changes. */
export function resize(image: Image, size: Size, options: ResizeOptions = {}): Image {
  if (isUnchanged(image, size, options)) return image;
  const work = plan(image, size, options);
  resizeRows(work);
  return work.target;
}

/** As `resize`, on all threads. */
export async function resizeImage(
  context: Context,
  image: Image,
  size: Size,
  options: ResizeOptions = {},
): Promise<Image> {
  if (isUnchanged(image, size, options)) return image;
  const work = plan(sharedImage(image), size, options);
  const share = Math.min((size.width * size.height) / (image.width * image.height), 1);
  const bands = bandsOf(size, { texels: TEXELS_PER_TASK * share, multiple: 8 });
  await runTasks(
    context,
    resizeBandTask,
    bands.map((band) => ({ ...work, ...band })),
  );
  return work.target;
}
