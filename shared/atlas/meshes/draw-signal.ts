import { CHANNEL_INFO, CHANNELS } from '../../channels/channels';
import type { ExportMaterial } from '../../export/inputs/export-material';
import { isConstant } from '../../export/inputs/constants';
import { bandsOf } from '../../image/bands';
import { sharedImage } from '../../image/convert';
import { createImage, type FloatImage } from '../../image/image';
import { resizeImage } from '../../image/resize';
import { runTasks, step, type Context } from '../../jobs/context';
import { gray } from '../../math/color';
import { SIGNAL_INFO, type Signal } from '../../project/settings/export-signals';
import { drawChartTask } from './draw-chart.task';
import type { ChartLayout } from './lay-out';
import type { AtlasSource } from './load-model';

/** One signal of every source, each in its charts. Between them lies the channel's base value. */
export async function drawSignal(
  context: Context,
  { page: size, gutter, charts }: ChartLayout,
  materials: Map<AtlasSource, ExportMaterial>,
  signal: Signal,
): Promise<FloatImage> {
  const page = createImage(size, SIGNAL_INFO[signal].kind === 'scalar' ? 1 : 3, 32);
  const channel = CHANNELS.find((each) => each === signal);
  const base = channel ? CHANNEL_INFO[channel].base : gray(0);
  page.data.set(base.slice(0, page.channels));
  for (let filled = page.channels; filled < page.data.length; filled *= 2)
    page.data.copyWithin(filled, 0, filled);
  for (const [index, [source, { signals, sampling }]] of [...materials].entries()) {
    const own = step(context, index / materials.size, (index + 1) / materials.size);
    const placed = charts.filter((chart) => chart.source === source);
    const { tile } = placed[0];
    const whole = await signals[signal].read(step(own, 0, 0.6));
    const reduced = {
      width: Math.min(whole.width, Math.ceil(tile.width)),
      height: Math.min(whole.height, Math.ceil(tile.height)),
    };
    const image = sharedImage(await resizeImage(step(own, 0.6, 0.7), whole, reduced)) as FloatImage;
    const isBordered = signal === 'diffuse' || !isConstant(image);
    const common = {
      image,
      tile,
      page,
      border: signal === 'diffuse' ? sampling.borderColor : base,
      sampling: isBordered ? sampling : { ...sampling, wrapU: 'clamp' as const, wrapV: 'clamp' as const },
    };
    const drawings = placed.flatMap(({ cell, texels }) =>
      bandsOf(cell).map((band) => ({
        ...common,
        ...band,
        cell,
        origin: { x: texels.x - gutter, y: texels.y - gutter },
      })),
    );
    await runTasks(step(own, 0.7, 1), drawChartTask, drawings);
  }
  return page;
}
