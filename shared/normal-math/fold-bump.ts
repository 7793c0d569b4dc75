import { bandsOf } from '../image/bands';
import { sharedImage } from '../image/convert';
import { createImage, type FloatImage, type Size } from '../image/image';
import { resizeImage } from '../image/resize';
import { runTasks, step, type Context } from '../jobs/context';
import { foldBumpTask } from './fold-bump.task';
import type { SlopeOptions } from './slopes';

/**
 * One tangent-space normal map that lights as a bump map over a normal map does: the bump's normals, reoriented
 * onto the map's. Normals are signed and Y+. The result has the larger of the two sizes, unless one is given.
 */
export async function foldBump(
  context: Context,
  maps: { bump: FloatImage; normal?: FloatImage },
  { size: asked, ...options }: SlopeOptions & { size?: Size },
): Promise<FloatImage> {
  const size = asked ?? (maps.normal && maps.normal.width > maps.bump.width ? maps.normal : maps.bump);
  const wrap = options.wraps ? 'repeat' : 'clamp';
  const fit = async (image: FloatImage): Promise<FloatImage> =>
    sharedImage(await resizeImage(step(context, 0, 0.2), image, size, { wrap })) as FloatImage;
  const target = createImage(size, 3, 32);
  const work = { bump: await fit(maps.bump), normals: maps.normal && (await fit(maps.normal)), target };
  const bands = bandsOf(size).map((band) => ({ ...work, options: { ...options, band } }));
  await runTasks(step(context, 0.2, 1), foldBumpTask, bands);
  return target;
}
