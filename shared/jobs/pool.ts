import type { Task } from './task';

export interface RunOptions {
  /** Aborting rejects at once. A task that has started still runs to its end, so keep tasks short. */
  signal?: AbortSignal;
  /** Goes ahead of queued work, because the artist is waiting for it. */
  urgent?: boolean;
  onProgress?: (fraction: number) => void;
}

export interface Pool {
  readonly threads: number;
  run<Input, Output>(task: Task<Input, Output>, input: Input, options?: RunOptions): Promise<Output>;
  /** Starts all workers now, so that they are ready when the first tasks come. */
  warmUp?(): void;
  /** Changes the number of threads. Tasks under way run to their end. */
  resize?(threads: number): void;
  /** Has all threads let go of the images that are no longer in use, where the host can. */
  collect?(): void;
  close(): void;
}

/** How long the inline pool works before it lets messages, such as a cancellation, through. */
const SLICE_MS = 12;

/** Runs tasks one after another on the calling thread. */
export function createInlinePool(): Pool {
  let previous: Promise<unknown> = Promise.resolve();
  let sliceStart = performance.now();
  return {
    threads: 1,
    run(task, input, { signal, onProgress } = {}) {
      const result = previous.then(async () => {
        if (performance.now() - sliceStart > SLICE_MS) {
          await new Promise((resolve) => setTimeout(resolve));
          sliceStart = performance.now();
        }
        signal?.throwIfAborted();
        return task.run(input, { progress: (fraction) => onProgress?.(fraction), transfer() {} });
      });
      previous = result.then(
        () => undefined,
        () => undefined,
      );
      return result;
    },
    close() {},
  };
}
