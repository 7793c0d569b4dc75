import { stemOf } from '@shared/files/path-parts';
import { loadImage } from '@shared/formats/images/load-image';
import { loadMesh } from '@shared/formats/meshes/load-mesh';
import { writeGlb } from '@shared/formats/meshes/write/write-glb';
import { withBits } from '@shared/image/convert';
import type { Image } from '@shared/image/image';
import { resizeImage } from '@shared/image/resize';
import { gatherFiles, type Gathered } from '@shared/import/gather-files';
import { importFiles, type Imported } from '@shared/import/import-files';
import { importInto } from '@shared/import/import-into';
import type { Context } from '@shared/jobs/context';
import { storeAsset } from '@shared/jobs/store-asset';
import type { MeshSource } from '@shared/mesh/mesh-source';
import { unwrap } from '@shared/mesh/unwrap';
import type { UnwrapSettings } from '@shared/mesh/unwrap-settings';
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

/** Gives the path of the new mesh, which is an asset, so that the artist's own file stays as it is. */
export async function unwrapToAsset(
  context: Context,
  { source, settings }: { source: MeshSource; settings: UnwrapSettings },
): Promise<string> {
  const mesh = await unwrap(context, await loadMesh(context, source), settings);
  const name = source.kind === 'file' ? stemOf(source.file).replace(/-unwrapped-\w+$/, '') : source.name;
  return storeAsset(context, `${name}-unwrapped.glb`, writeGlb(mesh));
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
