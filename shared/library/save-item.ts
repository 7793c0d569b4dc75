import { safeFileName } from '../files/file-name';
import { formatJson } from '../files/format-json';
import { basename, dirname, join, relative } from '../files/paths';
import { encodeText } from '../files/text';
import { saveImage } from '../formats/images/save-image';
import type { Context } from '../jobs/context';
import { storeAsset } from '../jobs/store-asset';
import { keepOlderFormat } from '../project/migrations/keep-older-format';
import { assetsFolder } from '../project/project-file';
import { mapPaths, pathsOf } from '../project/project-paths';
import { itemSchema, type LibraryItem } from './item';
import { ownFolder, thumbnailPath } from './library';
import { renderItem, THUMBNAIL_SIDE } from './preview';

/** Where an item of this name is saved. */
export function ownPath(context: Context, name: string): string {
  return join(ownFolder(context), `${safeFileName(name.trim().toLowerCase().replace(/\s+/g, '-'))}.json`);
}

/**
 * Saves into the artist's library, in place of an item of the same name, and gives the path. Its images are copied
 * along, so that it outlives the project that it came from.
 */
export async function saveItem(context: Context, item: LibraryItem): Promise<string> {
  const path = ownPath(context, item.name);
  const assets = { ...context, scratch: assetsFolder(path) };
  const copies = new Map<string, string>();
  for (const file of pathsOf(item)) {
    copies.set(file, await storeAsset(assets, basename(file), await context.files.read(file)));
  }
  await saveImage(context, thumbnailPath(path), await renderItem(context, item, THUMBNAIL_SIDE));
  const stored = mapPaths(itemSchema.parse(item), (file) =>
    relative(dirname(path), copies.get(file) ?? file),
  );
  await keepOlderFormat(context.files, path);
  await context.files.write(path, encodeText(formatJson(stored)));
  return path;
}
