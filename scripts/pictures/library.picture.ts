import { saveImage } from '@shared/formats/images/save-image';
import { resize } from '@shared/image/resize';
import { listLibrary, thumbnailPath } from '@shared/library/library';
import { renderItem, THUMBNAIL_SIDE } from '@shared/library/preview';
import { withContext } from '../../cli/with-context';
import { saveContactSheet } from './contact-sheet';

const SIDE = 200;

/** The contact sheet, and the thumbnails that lie beside the built-in materials. */
export function run(): Promise<void> {
  return withContext({}, async (context) => {
    const cells = [];
    for (const { item, path } of (await listLibrary(context)).filter(({ own }) => !own)) {
      const picture = await renderItem(context, item, SIDE);
      const thumbnail = resize(
        picture,
        { width: THUMBNAIL_SIDE, height: THUMBNAIL_SIDE },
        { content: 'color' },
      );
      await saveImage(context, thumbnailPath(path), thumbnail, { quality: 88 });
      cells.push({ label: item.name, picture });
    }
    await saveContactSheet(context, 'library', 9, cells);
  });
}
