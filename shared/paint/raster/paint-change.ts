import { runTasks, type Context } from '../../jobs/context';
import { componentsOf, type PaintTarget } from '../paint';
import type { PaintImages } from './block-painter';
import { blockGrid } from './blocks';
import { paintBlocksTask, type PaintWork } from './paint-blocks.task';
import type { IndexedMap } from './paint-surface';
import { createSparseImage } from './sparse-image';

/** A change of more marks than this is cut into many tasks, so that progress shows and other work gets its turn. */
const FEW_MARKS = 16;

/** Without paint, and with room for that of `capacity` blocks. */
export function createPaintImages(
  { size }: IndexedMap,
  targets: readonly PaintTarget[],
  capacity: number,
): PaintImages {
  return targets.map((target) => [target, createSparseImage(size, componentsOf(target) + 1, capacity)]);
}

/** Paints on all threads, and gives the blocks that changed. */
export async function paintChange(context: Context, work: PaintWork): Promise<number[]> {
  const { threads } = context.pool;
  const rowStep = Math.min(
    work.added.inks.length > FEW_MARKS ? 8 * threads : threads,
    blockGrid(work.map.size).rows,
  );
  const tasks = Array.from({ length: rowStep }, (_, firstRow) => ({ ...work, firstRow, rowStep }));
  return (await runTasks(context, paintBlocksTask, tasks)).flat();
}
