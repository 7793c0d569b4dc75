import { bandsOf } from '../../../image/bands';
import { runTasks, step, type Context } from '../../../jobs/context';
import { allocateShared } from '../../../jobs/shared-memory';
import type { RawMap } from '../map';
import { denoiseBandTask, GUIDE_FLOATS } from './denoise-band.task';

const SPACINGS = [1, 2, 4, 8];

/** Smooths ambient and bounced light in place. Light straight from lamps keeps its sharp shadows. */
export async function denoise(context: Context, { image, guides, islands }: RawMap): Promise<void> {
  const { width, height, data } = image;
  const buffers = [0, 1].map(() => allocateShared(Float32Array, 4 * width * height));
  let source = guides;
  for (const [index, spacing] of SPACINGS.entries()) {
    const target = buffers[index % 2];
    const sourceStride = index === 0 ? GUIDE_FLOATS : 4;
    const pass = { width, height, guides, islands, source, sourceStride, target, spacing };
    const bands = bandsOf(image, { texels: 2 ** 16 }).map((band) => ({ ...pass, ...band }));
    await runTasks(
      step(context, index / SPACINGS.length, (index + 1) / SPACINGS.length),
      denoiseBandTask,
      bands,
    );
    source = target;
  }
  for (let texel = 0; texel < islands.length; texel++) {
    for (let c = 0; c < 3; c++) {
      const fromLamps = Math.max(data[3 * texel + c] - guides[GUIDE_FLOATS * texel + c], 0);
      data[3 * texel + c] = fromLamps + source[4 * texel + c];
    }
  }
}
