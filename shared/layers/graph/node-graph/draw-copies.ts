import { bandsOf } from '../../../image/bands';
import { createImage, type FloatImage, type Size } from '../../../image/image';
import { runTasks, step, type Context } from '../../../jobs/context';
import { VeneerError } from '../../../problems/problem';
import { GRAPH_LIMITS } from '../../stack/node-graph/limits';
import { layCopies, type Copy, type CopyMaps, type Layout } from './copies';
import { drawCopiesTask, packCopies, reachOf, type CopyOutput } from './draw-copies.task';
import { stampTask } from './stamp.task';

interface Drawing {
  layout: Layout;
  maps: CopyMaps;
  /** Without any, the copies are white squares. */
  shapes: FloatImage[];
  color?: FloatImage;
  size: Size;
  outputs: CopyOutput[];
}

function whiteSquare(size: Size): FloatImage {
  const image = createImage(size, 1, 32);
  image.data.fill(1);
  return image;
}

/** One image for each output. `title` names the node in an error. */
export async function drawCopies(context: Context, drawing: Drawing, title: string): Promise<FloatImage[]> {
  const { layout, maps, color, size, outputs } = drawing;
  const overdraw = 'count' in layout ? layout.count * layout.size ** 2 : layout.size[0] * layout.size[1];
  if (overdraw > GRAPH_LIMITS.overdraw) {
    const message = `The copies of "${title}" would cover the texture ${Math.round(overdraw)} times over, and the limit is ${GRAPH_LIMITS.overdraw}; lower their count or size.`;
    throw new VeneerError('too-large', message);
  }
  const shapes = drawing.shapes.length > 0 ? drawing.shapes : [whiteSquare(color ?? { width: 1, height: 1 })];
  const stamps = await runTasks(
    step(context, 0, 0.1, title),
    stampTask,
    shapes.map((shape) => ({ shape, color })),
  );

  const bands = bandsOf(size, { texels: 2 ** 17 });
  const reaching = bands.map((): Copy[] => []);
  for (const copy of layCopies(layout, maps)) {
    const [center, reach] = [(1 - copy.v) * size.height, reachOf(copy, size)[1] + 1];
    for (const [index, { top, bottom }] of bands.entries()) {
      const distance = Math.abs(center - (top + bottom) / 2);
      if (Math.min(distance, size.height - distance) <= reach + (bottom - top) / 2)
        reaching[index].push(copy);
    }
  }

  const drawn = outputs.map((output) => createImage(size, output === 'color' || output === 'uv' ? 3 : 1, 32));
  const images = Object.fromEntries(outputs.map((output, index) => [output, drawn[index]]));
  await runTasks(
    step(context, 0.1, 1, title),
    drawCopiesTask,
    bands.map((band, index) => ({
      ...band,
      size,
      stamps,
      images,
      overlap: layout.overlap,
      copies: packCopies(reaching[index]),
    })),
  );
  return drawn;
}
