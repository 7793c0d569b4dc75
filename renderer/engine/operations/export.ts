import { planExport, type ExportRequest } from '@shared/export/export-project';
import { writeOutput, type OutputFile } from '@shared/export/output/output';
import { pictureOf } from '@shared/export/picture';
import type { Image, Size } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { checkPreviewFits } from '../memory-estimate';

export { listPresets, saveUserPreset } from '@shared/export/targets/presets';

export interface FilePreview extends Pick<OutputFile, 'path' | 'isEmbedded'> {
  byteLength: number;
  texture?: Size & { storage: string; holds: string[]; thumbnail: Image<Uint8Array> };
}

const THUMBNAIL_SIDE = 128;

/** Makes every file as an export would, so that the sizes are the true ones, and writes none. */
export async function previewExport(
  context: Context,
  request: ExportRequest,
  emit: (file: FilePreview) => void,
): Promise<void> {
  checkPreviewFits(request.project);
  const output = await planExport(context, request);
  await output.produce(context, async ({ path, bytes, isEmbedded, texture }) => {
    const file = { path, isEmbedded, byteLength: bytes.length };
    if (!texture) return emit(file);
    const { image, content, storage, holds } = texture;
    const thumbnail = await pictureOf(context, image, content, THUMBNAIL_SIDE);
    emit({ ...file, texture: { width: image.width, height: image.height, storage, holds, thumbnail } });
  });
}

export async function runExport(
  context: Context,
  request: ExportRequest & { folder: string },
): Promise<string[]> {
  return writeOutput(context, request.folder, await planExport(context, request));
}
