import { formatJson } from '../files/format-json';
import { parseJson } from '../files/parse-json';
import { pathKey } from '../files/paths';
import { encodeText } from '../files/text';
import type { Context } from '../jobs/context';
import { VeneerError } from '../problems/problem';
import { thumbnailPath } from './library';
import { ownPath } from './save-item';

/**
 * Writes one of the artist's items under a new name, and returns the files that it has replaced, for the caller to
 * remove. Its format stays as it is, and its images stay where open projects refer to them.
 */
export async function renameItem(
  context: Context,
  { path, name }: { path: string; name: string },
): Promise<string[]> {
  const { files } = context;
  const renamed = ownPath(context, name);
  const moves = pathKey(await files.realPath(renamed)) !== pathKey(await files.realPath(path));
  if (moves && (await files.stat(renamed)))
    throw new VeneerError(
      'name-taken',
      `Your library has a material named "${name}" already; choose another name.`,
    );
  const item = parseJson(await files.read(path)).value as object;
  await files.write(renamed, encodeText(formatJson({ ...item, name })));
  if (!moves) return [];
  if (!(await files.stat(thumbnailPath(path)))) return [path];
  await files.write(thumbnailPath(renamed), await files.read(thumbnailPath(path)));
  return [path, thumbnailPath(path)];
}
