import { defineTask } from '../../jobs/task';
import { withTracer, type Tracer } from '../../rays/tracer';
import type { CloneSource } from '../clone';
import { forEachStretch, markReaches, marksNear, type Batch, type Ink } from './batch';
import { BlockPainter, type PaintImages } from './block-painter';
import { DabSources } from './dab-sources';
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

export interface PaintWork extends Change {
  map: IndexedMap;
  images: PaintImages;
  source?: CloneSource;
}

interface Work extends PaintWork {
  /** Tasks take turns by rows of blocks, so that even one dab is shared among them. */
  firstRow: number;
  rowStep: number;
}

/** Of each batch, the marks near a stretch of blocks. */
type Nearby = Record<'added' | 'removed' | 'kept', number[]>;

function paintMarks(painter: BlockPainter, batch: Batch, marks: readonly number[]): void {
  for (const mark of marks) {
    painter.begin(batch.inks[mark]);
    painter.coverWith(batch, mark);
    painter.apply(batch.inks[mark]);
  }
}

/** False if nothing reaches the block. */
function paintBlock(
  painter: BlockPainter,
  { map, added, undoing, buffer }: Work,
  near: Nearby,
  block: number,
): boolean {
  const reaching = (batch: Batch, marks: number[]): number[] =>
    marks.filter((mark) => markReaches(map, block, batch, mark));
  const marks = reaching(added, near.added);
  const isUndone = undoing !== undefined && reaching(undoing.removed, near.removed).length > 0;
  if (marks.length === 0 && !isUndone) return false;
  painter.moveTo(block);
  if (isUndone) {
    painter.paint.fill(0);
    paintMarks(painter, undoing.kept, reaching(undoing.kept, near.kept));
  }
  if (buffer && marks.length > 0) {
    const stroke = painter.begin(added.inks[0]);
    if (!restoreBlock(buffer, block, stroke, painter.paint) && !isUndone) painter.load();
    painter.coverWith(added, 0, buffer.stroke);
    saveBlock(buffer, block, stroke, painter.paint);
    painter.apply(added.inks[0]);
  } else {
    if (!isUndone) painter.load();
    paintMarks(painter, added, marks);
  }
  painter.store();
  return true;
}

function paintBlocks(work: Work, inks: readonly Ink[], tracer?: Tracer): number[] {
  const { map, added, undoing } = work;
  const targets = work.images.map(([target]) => target);
  const painter = new BlockPainter(map, work.images, inks, new DabSources(map, targets, tracer, work.source));
  const changed: number[] = [];
  forEachStretch(map, work.firstRow, work.rowStep, (first, end) => {
    const within = (batch?: Batch): number[] => (batch ? marksNear(map, first, end, batch) : []);
    const removed = within(undoing?.removed);
    const near = { added: within(added), removed, kept: removed.length > 0 ? within(undoing?.kept) : [] };
    if (near.added.length + removed.length === 0) return;
    for (let block = first; block < end; block++)
      if (paintBlock(painter, work, near, block)) changed.push(block);
  });
  return changed;
}

/** Returns the blocks that it changed. */
export const paintBlocksTask = defineTask('paint-blocks', (work: Work) => {
  const inks = [...work.added.inks, ...(work.undoing?.kept.inks ?? [])];
  const tree = work.source?.tree ?? inks.find(({ clip }) => clip?.sight)?.clip?.sight?.tree;
  return tree ? withTracer(tree, (tracer) => paintBlocks(work, inks, tracer)) : paintBlocks(work, inks);
});
