import { Worker } from 'node:worker_threads';
import { createInlinePool, type Pool } from '@shared/jobs/pool';
import { createWorkerPool } from '@shared/jobs/worker-pool';

export function createNodePool(threads: number): Pool {
  if (threads === 1) return createInlinePool();
  return createWorkerPool(threads, ({ onReply, onDeath }) => {
    const worker = new Worker(new URL(/* @vite-ignore */ './worker.js', import.meta.url));
    worker.on('message', onReply);
    worker.on('error', (error: Error) => onDeath(error.message));
    worker.on('exit', (code) => onDeath(`exit code ${code}`));
    return { post: (request) => worker.postMessage(request), terminate: () => void worker.terminate() };
  });
}
