import type { Context } from '../jobs/context';
import type { Project } from '../project/project';
import { isProjectPath, openProject } from '../project/project-file';
import { importFiles } from './import-files';

/** Opens the project among the paths, or else makes one of them and warns of its problems. */
export async function openOrImport(context: Context, paths: string[]): Promise<Project> {
  const path = paths.find(isProjectPath);
  if (path) return openProject(context.files, path);
  const { project, problems } = await importFiles(context, paths);
  for (const problem of problems) context.warn(problem);
  return project;
}
