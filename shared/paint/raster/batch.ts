import type { mat4 } from 'gl-matrix';
import { allocateShared } from '../../jobs/shared-memory';
import type { Clone } from '../clone';
import { ROUND_FLOATS, TIPPED_FLOATS } from '../dabs';
import type { Values } from '../paint';
import type { Tip } from '../tips/tip';
import { ballMeetsBox, blockGrid, BOX_FLOATS, boxesMeet, emptyBox, growBox } from './blocks';
import type { StrokeClip } from './clip';
import type { BlockBounds, IndexedMap } from './paint-surface';
import type { LoadedStencil } from './stencil-sampler';

/** How a mark changes the texels that it covers. */
export interface Ink {
  values: Values;
  erase: boolean;
  opacity: number;
  hardness: number;
  /** Its dabs lie on the flat texture, and not on the mesh. */
  wraps: boolean;
  symmetries: mat4[];
  tip?: Tip;
  clip?: StrokeClip;
  stencil?: LoadedStencil;
  clone?: Clone & { reach: number };
}

/** A stroke resolved on one mesh: its dabs, or the triangles that it fills. */
export interface PaintMark {
  ink: Ink;
  /** None for a fill. */
  dabs: Float32Array;
  /** What a fill covers, in rising order, and each once. */
  triangles?: Uint32Array;
  box: number[];
}

/** Marks in a form that is quick to send to a task. */
export interface Batch {
  inks: Ink[];
  fills: (Uint32Array | undefined)[];
  boxes: Float32Array;
  /** Those of mark n run from float `starts[n]` up to `starts[n + 1]`. */
  dabs: Float32Array;
  starts: Uint32Array;
}

/** Fewer than this are copied to a task, since shared memory is slow to be freed. */
const SHARED_FLOATS = 2 ** 14;

export function floatsPerDab({ tip }: Ink): number {
  return tip ? TIPPED_FLOATS : ROUND_FLOATS;
}

export function batchOf(marks: readonly PaintMark[]): Batch {
  const starts = new Uint32Array(marks.length + 1);
  marks.forEach(({ dabs }, index) => (starts[index + 1] = starts[index] + dabs.length));
  const length = starts[marks.length];
  const dabs = length < SHARED_FLOATS ? new Float32Array(length) : allocateShared(Float32Array, length);
  marks.forEach((mark, index) => dabs.set(mark.dabs, starts[index]));
  return {
    inks: marks.map(({ ink }) => ink),
    fills: marks.map(({ triangles }) => triangles),
    boxes: new Float32Array(marks.flatMap(({ box }) => box)),
    dabs,
    starts,
  };
}

export function boundsFor(map: IndexedMap, { wraps }: Ink): BlockBounds {
  return wraps ? map.flat : map;
}

export function dabReaches(
  { boxes, firstBoxes }: BlockBounds,
  block: number,
  dabs: Float32Array,
  at: number,
): boolean {
  for (let box = firstBoxes[block]; box < firstBoxes[block + 1]; box++) {
    if (ballMeetsBox(dabs, at, boxes, BOX_FLOATS * box)) return true;
  }
  return false;
}

function countBelow(sorted: Uint32Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of a fill's triangles lie from `least` to `greatest`, both included. */
export function countBetween(fill: Uint32Array, least: number, greatest: number): number {
  return countBelow(fill, greatest + 1) - countBelow(fill, least);
}

function boxAround({ boxes, firstBoxes }: BlockBounds, first: number, end: number): number[] {
  const around = emptyBox();
  for (let at = BOX_FLOATS * firstBoxes[first]; at < BOX_FLOATS * firstBoxes[end]; at += 3)
    growBox(around, boxes[at], boxes[at + 1], boxes[at + 2], 0);
  return around;
}

const [ON_MESH, ON_FLAT] = [new Float32Array(BOX_FLOATS), new Float32Array(BOX_FLOATS)];

/** Marks are first sought for this many blocks of a row at once. */
const STRETCH = 16;

/** Visits every `rowStep`th row of blocks from `firstRow` on, in stretches from a first block up to an end. */
export function forEachStretch(
  { size }: IndexedMap,
  firstRow: number,
  rowStep: number,
  visit: (first: number, end: number) => void,
): void {
  const { columns, rows } = blockGrid(size);
  for (let row = firstRow; row < rows; row += rowStep) {
    for (let first = row * columns; first < (row + 1) * columns; first += STRETCH)
      visit(first, Math.min(first + STRETCH, (row + 1) * columns));
  }
}

/** The marks that may cover some of the blocks from `first` up to `end`. */
export function marksNear(map: IndexedMap, first: number, end: number, { boxes, inks }: Batch): number[] {
  if (inks.some(({ wraps }) => !wraps)) ON_MESH.set(boxAround(map, first, end));
  if (inks.some(({ wraps }) => wraps)) ON_FLAT.set(boxAround(map.flat, first, end));
  const marks: number[] = [];
  for (let mark = 0; mark < inks.length; mark++)
    if (boxesMeet(inks[mark].wraps ? ON_FLAT : ON_MESH, 0, boxes, BOX_FLOATS * mark)) marks.push(mark);
  return marks;
}

/** Whether the mark may cover some of the block. */
export function markReaches(map: IndexedMap, block: number, batch: Batch, mark: number): boolean {
  const { boxes, dabs, starts, inks, fills } = batch;
  const bounds = boundsFor(map, inks[mark]);
  const end = BOX_FLOATS * bounds.firstBoxes[block + 1];
  let box = BOX_FLOATS * bounds.firstBoxes[block];
  while (box < end && !boxesMeet(bounds.boxes, box, boxes, BOX_FLOATS * mark)) box += BOX_FLOATS;
  if (box === end) return false;
  const fill = fills[mark];
  if (fill) return countBetween(fill, map.ranges[2 * block], map.ranges[2 * block + 1]) > 0;
  const stride = floatsPerDab(inks[mark]);
  for (let at = starts[mark]; at < starts[mark + 1]; at += stride)
    if (dabReaches(bounds, block, dabs, at)) return true;
  return false;
}
