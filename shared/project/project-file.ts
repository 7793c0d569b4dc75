import type { Files } from '../files/files';
import { formatJson } from '../files/format-json';
import { extensionOf, stemOf } from '../files/path-parts';
import { dirname, isAbsolute, join, relative } from '../files/paths';
import { encodeText } from '../files/text';
import { withLinkStubs } from '../layers/edits/links';
import { LIMITS } from '../problems/limits';
import { cannotRead, VeneerError } from '../problems/problem';
import { keepAssets } from './keep-assets';
import { keepOlderFormat } from './migrations/keep-older-format';
import { parseProject } from './parse-project';
import { projectSchema, type Project } from './project';
import { mapPaths, pathsOf } from './project-paths';
import { withNewTiles, withTokensMarked } from './tile-sets';

export function isProjectPath(path: string): boolean {
  return extensionOf(path) === 'veneer';
}

export function assetsFolder(projectPath: string): string {
  return join(dirname(projectPath), `${stemOf(projectPath)}.assets`);
}

/** Reads a project, with its paths made absolute. A file that is missing keeps its path, to be relinked. */
export async function openProject(files: Files, path: string): Promise<Project> {
  try {
    if (((await files.stat(path))?.size ?? 0) > LIMITS.projectBytes) {
      throw new VeneerError(
        'too-large',
        `it is past the limit of ${LIMITS.projectBytes / 2 ** 20} MB for a project`,
      );
    }
    const parsed = parseProject(await files.read(path));
    const project = await locatePaths(
      files,
      { ...parsed, materials: withTokensMarked(parsed.materials) },
      path,
    );
    return { ...project, materials: await withNewTiles(files, project.materials) };
  } catch (error) {
    throw cannotRead(path, error);
  }
}

/** Resolves the paths in `value`, which was read from the file `from`, to absolute ones. */
export async function locatePaths<T>(files: Files, value: T, from: string): Promise<T> {
  const found = new Map<string, string | undefined>();
  for (const reference of pathsOf(value)) found.set(reference, await files.locate(from, reference));
  return mapPaths(value, (reference) => found.get(reference) ?? absolutePath(dirname(from), reference));
}

/** A URL becomes a local path that does not exist. A share is kept, and `Files` decides whether to connect to it. */
function absolutePath(folder: string, reference: string): string {
  const path = reference.replaceAll('\\', '/').replaceAll('\0', '');
  return isAbsolute(path) ? join(path) : join(folder, `./${path}`);
}

/** Writes the assets first and the project last, so an interruption leaves the old project or the new. */
export async function saveProject(
  files: Files,
  project: Project,
  path: string,
  { scratch }: { scratch?: string } = {},
): Promise<void> {
  // Parsing orders the keys as the schema does, and keeps a file that could not be opened off the disk.
  const checked = projectSchema.safeParse(project);
  if (!checked.success) {
    const [{ path: place, message }] = checked.error.issues;
    const cause = `${place.join('.')} is not valid (${message})`;
    throw new VeneerError('invalid-document', `Cannot save ${path}: ${cause}; undo the last change to it.`);
  }
  const kept = await keepAssets(files, checked.data, assetsFolder(path), scratch);
  await keepOlderFormat(files, path);
  const stored = { ...kept, materials: withLinkStubs(kept.materials) };
  await files.write(
    path,
    encodeText(formatJson(mapPaths(stored, (file) => relative(dirname(path), file) || '.'))),
  );
}
