import { loadImage } from '@shared/formats/images/load-image';
import { withBits } from '@shared/image/convert';
import type { Image } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import type { LibraryItem } from '@shared/library/item';
import { thumbnailPath, type LibraryEntry } from '@shared/library/library';
import { renderItem, THUMBNAIL_SIDE } from '@shared/library/preview';
import { ownPath } from '@shared/library/save-item';

export { listLibrary as list } from '@shared/library/library';
export { saveItem as save } from '@shared/library/save-item';

/** An item that came without its picture is rendered. */
export async function thumbnail(context: Context, { path, item }: LibraryEntry): Promise<Image<Uint8Array>> {
  if (!(await context.files.stat(thumbnailPath(path)))) return renderItem(context, item, THUMBNAIL_SIDE);
  return withBits(await loadImage(context, thumbnailPath(path)), 8) as Image<Uint8Array>;
}

export async function isTaken(context: Context, { name }: Pick<LibraryItem, 'name'>): Promise<boolean> {
  return (await context.files.stat(ownPath(context, name))) !== undefined;
}
