import type { Sampling } from '../../appearance/sampling';
import type { Band } from '../../image/bands';
import type { FloatImage, Rectangle, Size } from '../../image/image';
import { wrapIndex, type WrapMode } from '../../image/wrap';
import { defineTask } from '../../jobs/task';
import type { Color } from '../../math/color';

/** `top` and `bottom` are rows of the cell. */
interface ChartDrawing extends Band {
  image: FloatImage;
  sampling: Sampling;
  border: Color;
  /** The size of one UV tile, in texels of the page. */
  tile: Size;
  /** Where the cell begins on that grid. */
  origin: { x: number; y: number };
  cell: Rectangle;
  page: FloatImage;
}

/** The two texels along one axis that a texel of the page lies between, and the weight of the second. */
function tapsAt(
  place: number,
  tile: number,
  side: number,
  wrap: WrapMode,
  isNearest: boolean,
): [number, number, number] {
  const at = ((place + 0.5) * side) / tile - 0.5;
  const first = isNearest ? Math.round(at) : Math.floor(at);
  return [wrapIndex(first, side, wrap), wrapIndex(first + 1, side, wrap), isNearest ? 0 : at - first];
}

/** Gutters continue the texture by its wrap mode, so that filtering at a chart's edge is unchanged. */
export const drawChartTask = defineTask('draw-chart', (drawing: ChartDrawing) => {
  const { image, sampling, border, tile, origin, cell, page } = drawing;
  const isNearest = sampling.magnify === 'nearest';
  const columns = Array.from({ length: cell.width }, (_, x) =>
    tapsAt(origin.x + x, tile.width, image.width, sampling.wrapU, isNearest),
  );
  const read = (x: number, y: number, part: number): number =>
    x < 0 || y < 0 ? border[part] : image.data[(y * image.width + x) * image.channels + part];
  for (let y = drawing.top; y < drawing.bottom; y++) {
    const [above, below, down] = tapsAt(origin.y + y, tile.height, image.height, sampling.wrapV, isNearest);
    let to = ((cell.y + y) * page.width + cell.x) * page.channels;
    for (const column of columns) {
      const across = column[2];
      for (let part = 0; part < page.channels; part++) {
        const upper = (1 - across) * read(column[0], above, part) + across * read(column[1], above, part);
        const lower = (1 - across) * read(column[0], below, part) + across * read(column[1], below, part);
        page.data[to++] = (1 - down) * upper + down * lower;
      }
    }
  }
});
