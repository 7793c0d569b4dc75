import { clamp } from '../math/scalar';
import { fromErrorRecord, VeneerError } from '../problems/problem';
import type { Pool, RunOptions } from './pool';
import type { TaskReply, TaskRequest } from './serve-tasks';
import { hugeBytesAllocated } from './shared-memory';

export interface WorkerEvents {
  onReply(reply: TaskReply): void;
  onDeath(reason: string): void;
}

export interface WorkerHandle {
  post(request: TaskRequest): void;
  terminate(): void;
}

interface QueuedTask {
  request: TaskRequest;
  options: RunOptions;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

interface WorkerSlot {
  worker: WorkerHandle;
  job?: QueuedTask;
  /** The value of `hugeBytesAllocated` when it started. */
  hugeBytesAtStart: number;
}

/**
 * A shared image stays in memory until every worker that has seen it collects its garbage, which an idle one never
 * does. So workers are replaced each time this much has been allocated in huge buffers.
 */
const RENEWAL_BYTES = 2 ** 30;

const MAX_THREADS = 256;

/** A pool over the workers that the host spawns. They start on demand, and a dead one is replaced. */
export function createWorkerPool(count: number, spawn: (events: WorkerEvents) => WorkerHandle): Pool {
  let threads = count;
  const slots = new Set<WorkerSlot>();
  const urgent = new Set<QueuedTask>();
  const normal = new Set<QueuedTask>();

  function release(slot: WorkerSlot): QueuedTask | undefined {
    const { job } = slot;
    slot.job = undefined;
    return job;
  }

  function addSlot(): WorkerSlot {
    const slot: WorkerSlot = {
      hugeBytesAtStart: hugeBytesAllocated(),
      worker: spawn({
        onReply(reply) {
          if ('progress' in reply) return slot.job?.options.onProgress?.(reply.progress);
          if ('error' in reply) release(slot)?.reject(fromErrorRecord(reply.error));
          else release(slot)?.resolve(reply.output);
          dispatch();
        },
        onDeath(reason) {
          if (!slots.delete(slot)) return;
          slot.worker.terminate();
          const message = `A worker stopped (${reason}); try again, at a smaller size if memory ran out.`;
          release(slot)?.reject(new VeneerError('worker-died', message));
          dispatch();
        },
      }),
    };
    slots.add(slot);
    return slot;
  }

  function dispatch(): void {
    for (const slot of slots) {
      const isDue = hugeBytesAllocated() - slot.hugeBytesAtStart >= RENEWAL_BYTES;
      if (slot.job || !(isDue || slots.size > threads)) continue;
      slots.delete(slot);
      slot.worker.terminate();
    }
    for (const queue of [urgent, normal]) {
      for (const job of queue) {
        const slot = [...slots].find((each) => !each.job) ?? (slots.size < threads ? addSlot() : undefined);
        if (!slot) return;
        queue.delete(job);
        slot.job = job;
        try {
          slot.worker.post(job.request);
        } catch (error) {
          release(slot)?.reject(error);
        }
      }
    }
  }

  return {
    get threads() {
      return threads;
    },
    resize(wanted) {
      threads = clamp(Math.round(wanted), 1, MAX_THREADS);
      dispatch();
    },
    run<Output>(task: { name: string }, input: unknown, options: RunOptions = {}) {
      const { signal } = options;
      const queue = options.urgent ? urgent : normal;
      let cancel = (): void => {};
      return new Promise<Output>((resolve, reject) => {
        signal?.throwIfAborted();
        const job: QueuedTask = { request: { task: task.name, input }, options, resolve, reject };
        cancel = () => {
          queue.delete(job);
          reject(signal?.reason);
        };
        signal?.addEventListener('abort', cancel);
        queue.add(job);
        dispatch();
      }).finally(() => signal?.removeEventListener('abort', cancel));
    },
    warmUp() {
      while (slots.size < threads) addSlot();
    },
    close() {
      const closing = [...slots];
      slots.clear();
      urgent.clear();
      normal.clear();
      for (const slot of closing) slot.worker.terminate();
    },
  };
}
