import { defineTask } from '../../jobs/task';
import { withTracer, type Tracer } from '../../rays/tracer';
import { nextMarkOn, type Batch } from './batch';
import { BlockPainter, type PaintImages } from './block-painter';
import { blockGrid } from './blocks';
import type { IndexedMap } from './paint-surface';
import { restoreBlock, saveBlock, type StrokeBuffer } from './stroke-buffer';

export interface Change {
  /** To be painted over what is there. */
  added: Batch;
  /** The blocks under `removed` are first cleared, and painted anew with `kept`. */
  undoing?: { removed: Batch; kept: Batch };
  /** With it, `added` is one mark, or the latest dabs of one. */
  buffer?: StrokeBuffer;
}

interface Work extends Change {
  map: IndexedMap;
  images: PaintImages;
  /** Tasks take turns by rows of blocks, so that even one dab is shared among them. */
  firstRow: number;
  rowStep: number;
}

function paintMarks(
  painter: BlockPainter,
  map: IndexedMap,
  block: number,
  batch: Batch,
  first: number,
): void {
  for (let mark = first; mark >= 0; mark = nextMarkOn(map, block, batch, mark + 1)) {
    painter.cover.fill(0);
    painter.coverWith(batch, mark);
    painter.apply(batch.inks[mark]);
  }
}

/** False if nothing reaches the block. */
function paintBlock(painter: BlockPainter, { map, added, undoing, buffer }: Work, block: number): boolean {
  const first = nextMarkOn(map, block, added, 0);
  const isUndone = undoing !== undefined && nextMarkOn(map, block, undoing.removed, 0) >= 0;
  if (first < 0 && !isUndone) return false;
  painter.moveTo(block);
  if (isUndone) {
    painter.paint.fill(0);
    paintMarks(painter, map, block, undoing.kept, nextMarkOn(map, block, undoing.kept, 0));
  }
  if (!buffer || !restoreBlock(buffer, block, painter)) {
    if (!isUndone) painter.transfer('load');
    painter.cover.fill(0);
  }
  if (buffer && first >= 0) {
    painter.coverWith(added, first);
    saveBlock(buffer, block, painter);
    painter.apply(added.inks[first]);
  } else paintMarks(painter, map, block, added, first);
  painter.transfer('store');
  return true;
}

function paintBlocks(work: Work, tracer?: Tracer): number[] {
  const { columns, rows } = blockGrid(work.map.size);
  const painter = new BlockPainter(work.map, work.images, tracer);
  const changed: number[] = [];
  for (let row = work.firstRow; row < rows; row += work.rowStep) {
    for (let block = row * columns; block < (row + 1) * columns; block++) {
      if (paintBlock(painter, work, block)) changed.push(block);
    }
  }
  return changed;
}

/** Returns the blocks that it changed. */
export const paintBlocksTask = defineTask('paint-blocks', (work: Work) => {
  const inks = [...work.added.inks, ...(work.undoing?.kept.inks ?? [])];
  const tree = inks.find(({ clip }) => clip?.sight)?.clip?.sight?.tree;
  return tree ? withTracer(tree, (tracer) => paintBlocks(work, tracer)) : paintBlocks(work);
});
