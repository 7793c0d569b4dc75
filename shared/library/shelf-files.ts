import { extensionOf } from '../files/path-parts';
import { join } from '../files/paths';
import type { Context } from '../jobs/context';
import { toErrorRecord } from '../problems/problem';

/** They bound the work for a folder that turns out to be a whole disk. */
const MAX_DEPTH = 4;
const MAX_FOLDERS = 1000;
const MAX_FILES = 5000;

export interface ShelfFiles {
  files: string[];
  /** What could not be listed, in words. */
  notes: string[];
}

/** The files of these types in the folders and their subfolders, nearest first. Hidden ones are left out. */
export async function listShelfFiles(
  context: Context,
  { folders, extensions }: { folders: string[]; extensions: readonly string[] },
): Promise<ShelfFiles> {
  const queue = folders.map((folder) => ({ folder, depth: 0 }));
  const files = new Set<string>();
  const notes: string[] = [];
  let isCut = false;
  for (const { folder, depth } of queue) {
    context.signal?.throwIfAborted();
    const entries = await context.files.list(folder).catch((error: unknown) => {
      notes.push(toErrorRecord(error).message);
      return [];
    });
    for (const { name, kind } of entries.filter((entry) => !entry.name.startsWith('.'))) {
      if (kind === 'file' && !extensions.includes(extensionOf(name))) continue;
      const hasRoom =
        kind === 'file' ? files.size < MAX_FILES : depth < MAX_DEPTH && queue.length < MAX_FOLDERS;
      if (!hasRoom) isCut = true;
      else if (kind === 'file') files.add(join(folder, name));
      else queue.push({ folder: join(folder, name), depth: depth + 1 });
    }
  }
  if (isCut)
    notes.push(
      `The shelf lists up to ${MAX_FILES} files in ${MAX_FOLDERS} folders, ${MAX_DEPTH} levels deep; add the folders that you need one by one.`,
    );
  return { files: [...files], notes };
}
