import { withBits } from '@shared/image/convert';
import type { Image } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { drawText } from '@shared/text/draw-text';

export { renameItem } from '@shared/library/own-items';
export { listShelfFiles } from '@shared/library/shelf-files';
export { thumbnail as imageThumbnail } from './import';

export async function fontThumbnail(
  context: Context,
  { file, side }: { file: string; side: number },
): Promise<Image<Uint8Array>> {
  const size = { width: side, height: side };
  const image = await drawText(context, { text: 'Ag', font: 'sans', align: 'center', file, size });
  return withBits(image, 8) as Image<Uint8Array>;
}
