import type { Context } from '@shared/jobs/context';
import type { TaskReply } from '@shared/jobs/serve-tasks';
import type { ErrorRecord, Problem } from '@shared/problems/problem';

/** An operation runs in the engine worker. `emit` sends the page something before the result, such as a baked block. */
export type Operation<Input = never, Output = unknown, Partial = never> = (
  context: Context,
  input: Input,
  emit: (partial: Partial) => void,
) => Output | Promise<Output>;

/** The engine's cache. Many UDIM tiles would fill any with those that have gone out of view, so they get less. */
export const CACHE_BYTES = { usual: 1.5 * 2 ** 30, manyTiles: 0.75 * 2 ** 30 };

export type EngineSettings = Pick<Context, 'scratch' | 'resources' | 'userFolder'> & { token: string };

export type EngineRequest =
  | { settings: EngineSettings }
  | { threads: number }
  | { id: number; module: string; name: string; input: unknown; urgent: boolean }
  | { id: number; cancel: true };

/** The two ports of a pool worker that the page starts for the engine. */
export interface PageWorkerControl {
  tasks: MessagePort;
  control: MessagePort;
}

export type PoolWorkerMessage = TaskReply | 'ready';

export type EngineReply = CallReply | { startWorker: PageWorkerControl } | 'ready';

export type CallReply = { id: number } & (
  | { progress: number; label?: string }
  | { warning: Problem }
  | { partial: unknown }
  | { output: unknown }
  | { error: ErrorRecord }
);
