import { createInlinePool, type Pool } from '@shared/jobs/pool';
import type { TaskReply } from '@shared/jobs/serve-tasks';
import { canShareMemory } from '@shared/jobs/shared-memory';
import { createWorkerPool } from '@shared/jobs/worker-pool';

export function createBrowserPool(): Pool {
  if (!canShareMemory) return createInlinePool();
  return createWorkerPool(navigator.hardwareConcurrency, ({ onReply, onDeath }) => {
    const worker = new Worker(new URL('./pool.worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<TaskReply>) => onReply(data);
    worker.onmessageerror = () => onDeath('its reply was too large');
    worker.onerror = (event) => {
      event.preventDefault();
      onDeath(event.message || 'it did not load');
    };
    return { post: (request) => worker.postMessage(request), terminate: () => worker.terminate() };
  });
}
