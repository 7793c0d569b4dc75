import { loadStoredImage } from '../../formats/images/load-image';
import { sharedImage, withChannels } from '../../image/convert';
import { areaOf, type FloatImage, type Rectangle, type Size } from '../../image/image';
import { resizeImage } from '../../image/resize';
import { regionAround } from '../../image-processing/region';
import { piecesOf, reachesOf, stepsOf } from '../../image-processing/stage-order';
import { runTasks, step, type Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import { filterOf, type FilterSettings } from '.';
import type { FilterTarget } from './filter';
import { filterStageTask, stagesOfFilter, type FilterWork } from './filter-stage.task';

/** A draft this small is done sooner here than it is sent to other threads. */
const MAX_INLINE_TEXELS = 128 ** 2;

/**
 * Filters a whole image on all threads. The result lies in shared memory. The image and the further inputs stay as they
 * are, but for those that are `expendable`.
 */
export async function runFilter(
  context: Context,
  image: FloatImage,
  filter: FilterSettings,
  { kind, wraps, images = [] }: FilterTarget,
  expendable: FloatImage[] = [],
): Promise<FloatImage> {
  const { label, files } = filterOf(filter);
  const loading = step(context, 0, 0.3, label);
  const loaded = await Promise.all((files?.(filter) ?? []).map((path) => loadLinear(loading, path, image)));
  const given = [image, ...images, ...loaded].map((each) => sharedImage(each) as FloatImage);
  const shapes = given.map(({ width, height, channels }) => ({ width, height, channels }));
  return fillStages(step(context, 0.3, 1, label), { filter, kind, wraps, shapes }, given, { expendable });
}

async function loadLinear(context: Context, path: string, size: Size): Promise<FloatImage> {
  const image = withChannels(await loadStoredImage(context, path), 3);
  return (await resizeImage(context, image, size, { content: 'color', bits: 32 })) as FloatImage;
}

/** The part of an earlier result that is to be filtered again. The inputs need only be valid within reach of it. */
interface FilterPart {
  result: FloatImage;
  region: Rectangle[];
  /** Memory for the stages, which is taken from here and put back. */
  spare: Float32Array[];
}

export function allocateSamples(length: number): Float32Array {
  return allocateShared(Float32Array, length);
}

/** Runs a filter's stages on images in shared memory, for all of the result or for a part. */
export async function fillStages(
  context: Context,
  work: FilterWork,
  given: FloatImage[],
  memory: FilterPart | { expendable: FloatImage[] },
): Promise<FloatImage> {
  const stages = stagesOfFilter(work);
  const reaches = reachesOf(stages);
  const isTiny = context.urgent && areaOf(given[0]) <= MAX_INLINE_TEXELS;
  let [result] = given;
  for (const each of stepsOf(stages, given, { allocate: allocateSamples, spare: [], ...memory })) {
    const { index, inputs, output } = each;
    const whole = { x: 0, y: 0, width: output.width, height: output.height };
    const areas = (
      'region' in memory ? regionAround(output, memory.region, reaches[index]) : [whole]
    ).flatMap((area) => piecesOf(stages[index], area));
    if (isTiny) for (const area of areas) stages[index].fill?.(inputs, output, area);
    else {
      const pieces = areas.map((area) => ({ ...each, work, area }));
      await runTasks(
        step(context, index / stages.length, (index + 1) / stages.length),
        filterStageTask,
        pieces,
      );
    }
    result = output;
  }
  return result;
}
