import { toErrorRecord, type ErrorRecord } from '../problems/problem';
import type { Task } from './task';

export interface TaskRequest {
  task: string;
  input: unknown;
}

export type TaskReply = { progress: number } | { output: unknown } | { error: ErrorRecord };

// Loaded on demand, so that a worker starts quickly and holds only the codecs that it meets.
const taskModules = import.meta.glob<Record<string, unknown>>('../**/*.task.ts');

/** Importing a module again takes a turn of the event loop, which a draft cannot spare. */
const loaded = new Map<string, Task<unknown, unknown>>();

export async function loadTask(name: string): Promise<Task<unknown, unknown>> {
  const known = loaded.get(name);
  if (known) return known;
  const path = Object.keys(taskModules).find((each) => each.endsWith(`/${name}.task.ts`));
  const exported = path ? Object.values(await taskModules[path]()) : [];
  const task = exported.find((each) => (each as Partial<Task<unknown, unknown>>).name === name);
  if (!task) throw new Error(`No file ${name}.task.ts exports the task "${name}".`);
  loaded.set(name, task as Task<unknown, unknown>);
  return task as Task<unknown, unknown>;
}

/** The worker's side of the pool: runs one request and posts its replies. */
export async function serveTask(
  request: TaskRequest,
  post: (reply: TaskReply, transfer: ArrayBuffer[]) => void,
): Promise<void> {
  const transfers = new Set<ArrayBuffer>();
  try {
    const task = await loadTask(request.task);
    const output = await task.run(request.input, {
      progress: (progress) => post({ progress }, []),
      transfer: (buffer) => transfers.add(buffer),
    });
    post({ output }, [...transfers]);
  } catch (error) {
    post({ error: toErrorRecord(error) }, []);
  }
}
