import type { AtlasLayout } from '@shared/atlas/atlas';
import { planAtlas } from '@shared/atlas/plan-atlas';
import { writeOutput } from '@shared/export/output/output';
import { pictureOf } from '@shared/export/picture';
import type { Image } from '@shared/image/image';
import { step, type Context } from '@shared/jobs/context';
import type { AtlasSettings } from '@shared/project/settings/atlas-settings';

export { gatherAtlasInputs } from '@shared/atlas/plan-atlas';

/** The layout comes first, and then a picture of each page. */
export type AtlasPreview = { layout: AtlasLayout } | { picture: Image<Uint8Array> };

const PICTURE_SIDE = 1024;

export async function previewAtlas(
  context: Context,
  settings: AtlasSettings,
  emit: (part: AtlasPreview) => void,
): Promise<void> {
  const { layout, drawPage } = await planAtlas(step(context, 0, 0.5), settings);
  emit({ layout });
  for (const page of layout.pages.keys()) {
    const own = step(
      context,
      0.5 + page / layout.pages.length / 2,
      0.5 + (page + 1) / layout.pages.length / 2,
    );
    emit({ picture: await pictureOf(own, await drawPage(own, page), 'color', PICTURE_SIDE) });
  }
}

export async function writeAtlas(
  context: Context,
  settings: AtlasSettings & { folder: string },
): Promise<string[]> {
  return writeOutput(
    step(context, 0.2, 1),
    settings.folder,
    await planAtlas(step(context, 0, 0.2), settings),
  );
}
