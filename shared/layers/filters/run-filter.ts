import { loadStoredImage } from '../../formats/images/load-image';
import { sharedImage, withChannels } from '../../image/convert';
import type { FloatImage, Size } from '../../image/image';
import { resizeImage } from '../../image/resize';
import { runTask, step, type Context } from '../../jobs/context';
import { filterOf, type FilterSettings } from '.';
import type { FilterTarget } from './filter';
import { filterImageTask } from './filter-image.task';

/** Filters a whole image on the pool. The image stays as it is, and the result lies in shared memory. */
export async function runFilter(
  context: Context,
  image: FloatImage,
  filter: FilterSettings,
  target: FilterTarget,
): Promise<FloatImage> {
  const { label, files } = filterOf(filter);
  const loading = step(context, 0, 0.3, label);
  const images = await Promise.all((files?.(filter) ?? []).map((path) => loadLinear(loading, path, image)));
  const input = { image: sharedImage(image) as FloatImage, filter, target: { ...target, images } };
  return runTask(step(context, 0.3, 1, label), filterImageTask, input);
}

async function loadLinear(context: Context, path: string, size: Size): Promise<FloatImage> {
  const image = withChannels(await loadStoredImage(context, path), 3);
  return (await resizeImage(context, image, size, { content: 'color', bits: 32 })) as FloatImage;
}
