import { fileVersion } from '../../files/file-version';
import { runTask, type Context } from '../../jobs/context';
import type { DecodedImage } from './decode-image';
import { decodeImageTask } from './decode-image.task';

/** The image is cached until its file changes, and shared between callers, so treat it as read-only. */
export async function loadImage(context: Context, path: string): Promise<DecodedImage> {
  return context.cache.obtain(`image:${await fileVersion(context.files, path)}`, async () =>
    runTask(context, decodeImageTask, { bytes: await context.files.read(path), name: path }),
  );
}
