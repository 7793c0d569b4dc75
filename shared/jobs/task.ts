export interface TaskScope {
  /** Reports the share of this task that is done, from 0 to 1. */
  progress(fraction: number): void;
  /** Moves a buffer of the result to the caller, in place of copying it. */
  transfer(buffer: ArrayBuffer): void;
}

/** Work for one thread. Input and output are structured-cloned; shared arrays are not copied. */
export interface Task<Input, Output> {
  name: string;
  run(input: Input, scope: TaskScope): Output | Promise<Output>;
}

/**
 * Declares work for the pool. Export it from a file `NAME.task.ts` under shared/, where workers find it by name.
 *
 * @example
 * export const invertTask = defineTask('invert', ({ values }: { values: Float32Array }) => {
 *   for (let i = 0; i < values.length; i++) values[i] = 1 - values[i];
 * });
 */
export function defineTask<Input, Output>(
  name: string,
  run: (input: Input, scope: TaskScope) => Output | Promise<Output>,
): Task<Input, Output> {
  return { name, run };
}
