import { basename, dirname } from '@shared/files/paths';
import { isMeshFile } from '@shared/formats/meshes/extensions';
import { mapPaths, pathsOf } from '@shared/project/project-paths';
import { findMovedFiles } from '@shared/project/relink';
import { FILE_FILTERS } from '../host/file-filters';
import { service } from '../host/host';
import { choose } from '../store/choose-files';
import { currentProject, edit } from '../store/document';
import { asJob } from '../store/jobs';
import { notify } from '../store/notices';

function relink(moved: Map<string, string>): void {
  const project = mapPaths(currentProject(), (path) => moved.get(path) ?? path);
  edit('Relink', () => project);
}

export async function relinkFile(missing: string): Promise<void> {
  const filters = [FILE_FILTERS[isMeshFile(missing) ? 'mesh' : 'image']];
  const [path] = await choose({ mode: 'open-file', title: `Find ${basename(missing)}`, filters });
  if (path) relink(new Map([[missing, path]]));
}

export async function relinkFromFolder(): Promise<void> {
  const [folder] = await choose({ mode: 'open-folder', title: 'Search a folder for the missing files' });
  if (!folder) return;
  const paths = pathsOf(currentProject());
  const infos = await service.call('stat', { paths });
  const missing = paths.filter((_, index) => !infos[index]);
  const moved = await asJob('Searching', () => findMovedFiles(service.files, missing, folder));
  if (moved.size > 0) relink(moved);
  const place = basename(folder) || dirname(folder);
  notify(
    moved.size === missing.length ? 'info' : 'warning',
    `Found ${moved.size} of ${missing.length} in ${place}.`,
  );
}
