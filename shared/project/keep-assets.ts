import type { Files } from '../files/files';
import { stemOf } from '../files/path-parts';
import { basename, dirname, extname, join, pathKey, relative } from '../files/paths';
import type { Project } from './project';
import { mapPaths, pathsOf } from './project-paths';

/**
 * Copies generated files (those in the scratch folder, or in another project's assets) into the folder `assets`.
 * It never overwrites a file, so the project on disk stays whole until the new one replaces it.
 */
export async function keepAssets(
  files: Files,
  project: Project,
  assets: string,
  scratch?: string,
): Promise<Project> {
  const copies = new Map<string, string>();
  const moved = new Map<string, string>();
  for (const path of pathsOf(project)) {
    const entry = assetEntry(path, scratch);
    if (!entry || pathKey(dirname(entry)) === pathKey(assets) || !(await files.stat(path))) continue;
    const copy = copies.get(entry) ?? (await copyEntry(files, entry, assets));
    copies.set(entry, copy);
    moved.set(path, join(copy, relative(entry, path)));
  }
  return mapPaths(project, (path) => moved.get(path) ?? path);
}

/** The child of a scratch or assets folder that contains the path: a file, or a mesh's folder with its textures. */
function assetEntry(path: string, scratch?: string): string | undefined {
  for (let entry = path; dirname(entry) !== entry; entry = dirname(entry)) {
    if (dirname(entry) === scratch || dirname(entry).endsWith('.assets')) return entry;
  }
  return undefined;
}

async function copyEntry(files: Files, entry: string, assets: string): Promise<string> {
  const members = await filesUnder(files, entry);
  for (let attempt = 1; ; attempt++) {
    const name = attempt === 1 ? basename(entry) : `${stemOf(entry)}-${attempt}${extname(entry)}`;
    const pairs = members.map((source) => ({ source, target: join(assets, name, relative(entry, source)) }));
    const states = await Promise.all(pairs.map(({ source, target }) => compare(files, source, target)));
    if (states.includes('different')) continue;
    for (const [index, { source, target }] of pairs.entries()) {
      if (states[index] === 'absent') await files.write(target, await files.read(source));
    }
    return join(assets, name);
  }
}

/** Folders that hold a mesh with its textures are shallow; the limit ends a loop of links. */
const MAX_FOLDER_DEPTH = 8;

async function filesUnder(files: Files, path: string, depth = 0): Promise<string[]> {
  const kind = (await files.stat(path))?.kind;
  if (kind === 'file') return [path];
  if (kind === undefined || depth === MAX_FOLDER_DEPTH) return [];
  const entries = await files.list(path);
  return (
    await Promise.all(entries.map(({ name }) => filesUnder(files, join(path, name), depth + 1)))
  ).flat();
}

async function compare(
  files: Files,
  source: string,
  target: string,
): Promise<'absent' | 'same' | 'different'> {
  const existing = await files.stat(target);
  if (!existing) return 'absent';
  if (existing.kind !== 'file' || existing.size !== (await files.stat(source))?.size) return 'different';
  // `storeAsset` names a file after its content.
  if (/-[0-9a-f]{10}\.\w+$/.test(target)) return 'same';
  const [a, b] = await Promise.all([files.read(source), files.read(target)]);
  return a.every((byte, index) => byte === b[index]) ? 'same' : 'different';
}
