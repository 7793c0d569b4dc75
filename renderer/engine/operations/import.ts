import { importFiles, type Imported } from '@shared/import/import-files';
import { importInto } from '@shared/import/import-into';
import type { Context } from '@shared/jobs/context';
import type { Project } from '@shared/project/project';

export function asNew(context: Context, paths: string[]): Promise<Imported> {
  return importFiles(context, paths);
}

export function into(
  context: Context,
  input: { project: Project; paths: string[]; materialId: string },
): Promise<Imported> {
  return importInto(context, input.project, input.paths, input.materialId);
}
