import type { Files } from '../files/files';
import type { Problem } from '../problems/problem';
import type { Cache } from './cache';
import type { DiskCache } from './disk-cache';
import type { Pool } from './pool';
import type { Task } from './task';

/** What the host gives to any work: the command line on its main thread, the editor in its engine worker. */
export interface Context {
  files: Files;
  pool: Pool;
  cache: Cache;
  disk?: DiskCache;
  /** The folder for what Veneer makes or extracts. Saving a project copies what it uses into NAME.assets/. */
  scratch: string;
  /** The folder that Veneer's own resources/ is installed in. */
  resources: string;
  /** The folder for what the artist keeps across projects, such as their own materials and presets. */
  userFolder: string;
  signal: AbortSignal;
  /** The artist is waiting: tasks go ahead of queued work. */
  urgent: boolean;
  progress(fraction: number, label?: string): void;
  warn(problem: Problem): void;
}

/** A context for one step of a job. Its progress from 0 to 1 maps to `start` to `end` of the parent's. */
export function step(context: Context, start: number, end: number, label?: string): Context {
  return {
    ...context,
    progress: (fraction, own) => context.progress(start + fraction * (end - start), own ?? label),
  };
}

/** Runs one task on the pool, with the context's progress and cancellation. */
export function runTask<Input, Output>(
  context: Context,
  task: Task<Input, Output>,
  input: Input,
): Promise<Output> {
  const { signal, urgent } = context;
  return context.pool.run(task, input, { signal, urgent, onProgress: (done) => context.progress(done) });
}

/**
 * Runs a task once for each input, on all threads, and gives the outputs in the order of the inputs.
 * Only a few are queued at a time, so that other work gets its turn and a failure stops the rest.
 *
 * @example
 * const counts = await runTasks(step(context, 0, 0.5, 'Tracing'), traceTask, blocks);
 */
export async function runTasks<Input, Output>(
  context: Context,
  task: Task<Input, Output>,
  inputs: readonly Input[],
  onOutput?: (output: Output, index: number) => void,
): Promise<Output[]> {
  const { pool, signal, urgent } = context;
  const outputs = new Array<Output>(inputs.length);
  let next = 0;
  let done = 0;
  async function lane(): Promise<void> {
    try {
      while (next < inputs.length) {
        const index = next++;
        outputs[index] = await pool.run(task, inputs[index], { signal, urgent });
        onOutput?.(outputs[index], index);
        context.progress(++done / inputs.length);
      }
    } finally {
      next = inputs.length;
    }
  }
  await Promise.all(Array.from({ length: pool.threads + 1 }, lane));
  return outputs;
}
