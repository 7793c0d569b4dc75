import type { FloatImage } from '../../../image/image';
import { allocateShared, toShared } from '../../../jobs/shared-memory';
import { defineTask } from '../../../jobs/task';
import { random } from '../../../math/random';
import { radians } from '../../../math/scalar';
import type { Cells } from '../../blocks/node-graph/cells';

interface CellSearch {
  /** Square. */
  mask: FloatImage;
  wraps: boolean;
  angle: number;
  angleVariation: number;
  seed: number;
}

/** The texels that were reached, in order, with places that count on past the edges. */
interface Queue {
  xs: Int32Array;
  ys: Int32Array;
  length: number;
}

/** Gives each unlabeled texel that is joined to the queue from `start` on the label of the neighbor that reached it. */
function spread(
  { mask, wraps }: CellSearch,
  labels: Int32Array,
  queue: Queue,
  start: number,
  threshold: number,
): void {
  const { width: side, data } = mask;
  const { xs, ys } = queue;
  const indexOf = (x: number, y: number): number => (y & (side - 1)) * side + (x & (side - 1));
  function visit(x: number, y: number, label: number): void {
    const at = indexOf(x, y);
    if (labels[at] >= 0 || data[at] <= threshold || (!wraps && (x | y) & -side)) return;
    labels[at] = label;
    xs[queue.length] = x;
    ys[queue.length++] = y;
  }
  for (let next = start; next < queue.length; next++) {
    const x = xs[next];
    const y = ys[next];
    const label = labels[indexOf(x, y)];
    visit(x - 1, y, label);
    visit(x + 1, y, label);
    visit(x, y - 1, label);
    visit(x, y + 1, label);
  }
}

/** The least and the greatest of the queue's texels along a direction, from `start` on, with the texels' own width. */
function extentOf({ xs, ys, length }: Queue, start: number, right: number, down: number): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let at = start; at < length; at++) {
    const along = (xs[at] + 0.5) * right + (ys[at] + 0.5) * down;
    if (along < low) low = along;
    if (along > high) high = along;
  }
  return [low - 0.5, high + 0.5];
}

/** A cell's row of the table, as `Cells` lists it. */
function describe({ mask, angle, angleVariation, seed }: CellSearch, queue: Queue, start: number): number[] {
  const side = mask.width;
  const [x, y] = [queue.xs[start], queue.ys[start]];
  const direction = radians(angle + angleVariation * (2 * random(seed + 1, x, y) - 1));
  const [cosine, sine] = [Math.cos(direction), Math.sin(direction)];
  const [[left, right], [top, bottom]] = [extentOf(queue, start, 1, 0), extentOf(queue, start, 0, 1)];
  const [low, high] = extentOf(queue, start, cosine, -sine);
  const [centerX, centerY] = [(left + right) / 2, (top + bottom) / 2];
  return [
    centerX / side,
    1 - centerY / side,
    Math.min((right - left) / side, 1),
    Math.min((bottom - top) / side, 1),
    random(seed, y, x),
    (centerX * cosine - centerY * sine - low) / (high - low),
    (cosine * side) / (high - low),
    (sine * side) / (high - low),
  ];
}

/** A cell is the texels over a half that touch along a side. The mask's side is a power of two. */
export const findCellsTask = defineTask('find-cells', (search: CellSearch): Cells => {
  const { width: side, data } = search.mask;
  const labels = allocateShared(Int32Array, data.length).fill(-1);
  const queue = { xs: new Int32Array(data.length), ys: new Int32Array(data.length), length: 0 };
  const table: number[] = [];
  for (let at = 0, count = 0; at < data.length; at++) {
    if (labels[at] >= 0 || !(data[at] > 0.5)) continue;
    const start = queue.length++;
    [labels[at], queue.xs[start], queue.ys[start]] = [count++, at % side, Math.floor(at / side)];
    spread(search, labels, queue, start, 0.5);
    table.push(...describe(search, queue, start));
  }
  spread(search, labels, queue, 0, -Infinity);
  return { side, labels, table: toShared(Float32Array.from(table)) };
});
