import { fileVersion } from '../../files/file-version';
import { runTask, type Context } from '../../jobs/context';
import type { DecodedImage } from './decode-image';
import { decodeImageTask } from './decode-image.task';

/**
 * An image file's samples, upright and in RGBA order, with no color conversion; `loadMap` adds that. The image is
 * cached until its file changes, and shared between callers, so treat it as read-only.
 *
 * @example
 * const { width, height, channels, data } = await loadImage(context, '/maps/wall_height.png');
 */
export async function loadImage(context: Context, path: string): Promise<DecodedImage> {
  return decodeFile(context, path, false);
}

/** As `loadImage`, but ignores the `swizzle` and `orientation` of the file's metadata. */
export async function loadStoredImage(context: Context, path: string): Promise<DecodedImage> {
  const image = await loadImage(context, path);
  return image.swizzle || image.orientation ? decodeFile(context, path, true) : image;
}

async function decodeFile(context: Context, path: string, asStored: boolean): Promise<DecodedImage> {
  const key = `${asStored ? 'stored-image' : 'image'}:${await fileVersion(context.files, path)}`;
  return context.cache.obtain(key, async () =>
    runTask(context, decodeImageTask, { bytes: await context.files.read(path), name: path, asStored }),
  );
}
