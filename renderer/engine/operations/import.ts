import { loadImage } from '@shared/formats/images/load-image';
import { loadModel } from '@shared/formats/meshes/load-model';
import { withBits } from '@shared/image/convert';
import type { Image } from '@shared/image/image';
import { resizeImage } from '@shared/image/resize';
import { assignReflectance } from '@shared/import/assign-reflectance';
import type { Assignment, AssignmentTarget } from '@shared/import/assignments';
import { gatherFiles, type Gathered } from '@shared/import/gather-files';
import { importFiles, type Imported } from '@shared/import/import-files';
import { importInto } from '@shared/import/import-into';
import type { Context } from '@shared/jobs/context';
import type { Project } from '@shared/project/project';

export function gather(context: Context, paths: string[]): Promise<Gathered> {
  return gatherFiles(context, paths);
}

export function asNew(context: Context, paths: string[]): Promise<Imported> {
  return importFiles(context, paths);
}

export function into(
  context: Context,
  input: { project: Project; paths: string[]; materialId: string },
): Promise<Imported> {
  return importInto(context, input.project, input.paths, input.materialId);
}

export function asReflectance(
  context: Context,
  { project, from, to }: { project: Project; from: Assignment; to: AssignmentTarget },
): ReturnType<typeof assignReflectance> {
  return assignReflectance(context, project, from, to);
}

/** The legacy code page of a mesh file's names, if the files that it names reveal one. */
export async function codePageOf(context: Context, file: string): Promise<string | undefined> {
  return (await loadModel(context, file)).codePage;
}

export async function thumbnail(
  context: Context,
  { file, side }: { file: string; side: number },
): Promise<Image<Uint8Array>> {
  const small = await resizeImage(context, await loadImage(context, file), { width: side, height: side });
  return withBits(small, 8, {
    encoding: small.data instanceof Float32Array ? 'srgb' : 'linear',
  }) as Image<Uint8Array>;
}
