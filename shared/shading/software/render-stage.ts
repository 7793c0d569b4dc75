import { bandsOf } from '../../image/bands';
import { createImage, type FloatImage } from '../../image/image';
import { runTasks, step, type Context } from '../../jobs/context';
import { renderBandTask } from './render-band.task';
import type { Stage } from './stage';
import { backdropOf } from './transmission';

const PIXELS_PER_TASK = 2 ** 15;

async function renderBands(context: Context, stage: Stage): Promise<FloatImage> {
  const target = createImage(stage.size, 4, 32);
  const bands = bandsOf(stage.size, { texels: PIXELS_PER_TASK }).map((band) => ({ stage, target, ...band }));
  await runTasks(context, renderBandTask, bands);
  return target;
}

/** Linear light with straight alpha. A stage with transmissive surfaces is first drawn without them, unless `backdrop` is given. */
export async function renderStage(
  context: Context,
  stage: Stage,
  backdrop?: FloatImage,
): Promise<FloatImage> {
  if (stage.unwrapped || !stage.materials.some((material) => material?.lobes.transmission))
    return renderBands(context, stage);
  const behind = backdrop ?? (await renderBands(step(context, 0, 0.4), { ...stage, isBackdrop: true }));
  return renderBands(step(context, 0.4, 1), { ...stage, backdrop: backdropOf(behind) });
}
