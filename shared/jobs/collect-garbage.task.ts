import { runTasks, type Context } from './context';
import { encourageCollection } from './shared-memory';
import { defineTask } from './task';

export const collectGarbageTask = defineTask('collect-garbage', () => encourageCollection());

/** A collection takes some milliseconds on each thread, so it waits for this much. */
const BATCH_BYTES = 2 ** 27;

let droppedBytes = 0;

/** Shared memory is freed only when every thread that has seen it has collected its garbage, which this brings about. */
export async function noteDropped(context: Context, bytes: number): Promise<void> {
  droppedBytes += bytes;
  if (droppedBytes < BATCH_BYTES) return;
  droppedBytes = 0;
  encourageCollection();
  await runTasks(
    { ...context, progress() {} },
    collectGarbageTask,
    Array<undefined>(context.pool.threads).fill(undefined),
  );
}
