import { basename, dirname } from '@shared/files/paths';
import { isMeshFile } from '@shared/formats/meshes/extensions';
import { mapPaths, pathsOf } from '@shared/project/project-paths';
import { findMovedFiles, findMovedTiles } from '@shared/project/relink';
import { withNewTiles } from '@shared/project/tile-sets';
import { FILE_FILTERS } from '../host/file-filters';
import { service } from '../host/host';
import { choose } from '../store/choose-files';
import { currentProject, edit } from '../store/document';
import { asJob } from '../store/jobs';
import { notify } from '../store/notices';

async function relink(moved: Map<string, string>): Promise<void> {
  const original = currentProject();
  const project = mapPaths(original, (path) => moved.get(path) ?? path);
  const materials = await withNewTiles(service.files, project.materials);
  if (currentProject() !== original) return relink(moved);
  edit('Relink', () => ({ ...project, materials }));
}

async function missingFiles(): Promise<string[]> {
  const paths = pathsOf(currentProject());
  const infos = await service.call('stat', { paths });
  return paths.filter((_, index) => !infos[index]);
}

export async function relinkFile(missing: string): Promise<void> {
  const filters = [FILE_FILTERS[isMeshFile(missing) ? 'mesh' : 'image']];
  const [path] = await choose({ mode: 'open-file', title: `Find ${basename(missing)}`, filters });
  if (path) await relink(await findMovedTiles(service.files, await missingFiles(), [missing, path]));
}

export async function relinkFromFolder(): Promise<void> {
  const [folder] = await choose({ mode: 'open-folder', title: 'Search a folder for the missing files' });
  if (!folder) return;
  const missing = await missingFiles();
  const moved = await asJob('Searching', () => findMovedFiles(service.files, missing, folder));
  if (moved.size > 0) await relink(moved);
  const place = basename(folder) || dirname(folder);
  notify(
    moved.size === missing.length ? 'info' : 'warning',
    `Found ${moved.size} of ${missing.length} in ${place}.`,
  );
}
