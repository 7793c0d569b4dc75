import { stemOf } from '@shared/files/path-parts';
import { isInside } from '@shared/files/paths';
import { isProjectPath } from '@shared/project/project-file';
import { service, startup } from '../host/host';
import { replaceDocument } from '../store/document';
import { asJob } from '../store/jobs';
import { importIntoDocument, openAsNewDocument } from './import-paths';
import { remember } from './recent';
import { mayLeaveDocument } from './save';

/** Opens a project, or makes one from a mesh, images or a folder. A failure leaves the open document as it is. */
export async function openPaths(paths: string[]): Promise<void> {
  if (paths.length === 0 || !(await mayLeaveDocument())) return;
  const project = paths.find(isProjectPath);
  await (project ? openProjectFile(project) : openAsNewDocument(paths));
  if (!isSampleOrCopy(project ?? paths[0]) && (project || paths.length === 1))
    await remember(project ?? paths[0]);
}

/** A dropped project opens. Anything else joins the open document. */
export async function openDropped(paths: string[]): Promise<void> {
  if (paths.length > 0) await (paths.some(isProjectPath) ? openPaths(paths) : importIntoDocument(paths));
}

/** Samples and the copies of dropped files must not be saved over, so they open with no path. */
function isSampleOrCopy(path: string): boolean {
  return [startup.resources, startup.scratch].some((folder) => isInside(folder, path));
}

export function sampleTitle(path: string): string {
  const words = stemOf(path).replaceAll('-', ' ');
  return words[0].toUpperCase() + words.slice(1);
}

async function openProjectFile(path: string): Promise<void> {
  const { project, version } = await asJob('Opening', () => service.call('open', { path }));
  const title = sampleTitle(path);
  replaceDocument(project, isSampleOrCopy(path) ? { title } : { title, path, diskVersion: version });
}
