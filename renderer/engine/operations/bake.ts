import type { BakedImage } from '@shared/bake/passes/bake-pass';
import type { BakeResult } from '@shared/bake/settings/settings';
import { bakeProject } from '@shared/bake-workflow/bake-project';
import { checkRays, type RayCheck } from '@shared/bake-workflow/check-rays';
import { staleReasons, type StaleReason } from '@shared/bake-workflow/stale-problems';
import { BAKE_MAP_INFO } from '@shared/channels/baked-maps';
import { loadImage } from '@shared/formats/images/load-image';
import { withBits } from '@shared/image/convert';
import type { Image, Rectangle } from '@shared/image/image';
import { resizeImage } from '@shared/image/resize';
import type { Context } from '@shared/jobs/context';
import type { Project } from '@shared/project/project';

export interface FinishedTile {
  materialId: string;
  tile: Rectangle;
  /** Sent with the first block of a pass. */
  maps?: BakedImage[];
}

const THUMBNAIL_SIZE = { width: 48, height: 48 };

export function bake(
  context: Context,
  project: Project,
  emit: (tile: FinishedTile) => void,
): Promise<BakeResult[]> {
  let sent: BakedImage[] | undefined;
  return bakeProject(context, project, {
    onBlock(materialId, tile, maps) {
      emit({ materialId, tile, maps: maps === sent ? undefined : maps });
      sent = maps;
    },
  });
}

export function check(context: Context, project: Project): Promise<RayCheck> {
  return checkRays(context, project);
}

export function staleness(context: Context, project: Project): Promise<(StaleReason | undefined)[]> {
  return staleReasons(context, project);
}

export function image(context: Context, file: string): Promise<Image> {
  return loadImage(context, file);
}

export function thumbnail(context: Context, { file, map }: BakeResult): Promise<Image<Uint8Array>> {
  return context.cache.obtain(`bake-thumbnail:${file}`, async () => {
    const isColor = BAKE_MAP_INFO[map].kind === 'color';
    const full = await loadImage(context, file);
    const small = await resizeImage(context, full, THUMBNAIL_SIZE, { content: isColor ? 'color' : 'data' });
    return withBits(small, 8, { encoding: isColor ? 'srgb' : 'linear' }) as Image<Uint8Array>;
  });
}
