import { Worker } from 'node:worker_threads';
import { createInlinePool, type Pool } from '@shared/jobs/pool';
import { createWorkerPool } from '@shared/jobs/worker-pool';
import { collectGarbage, watchGrowth } from './collect-garbage';

export function createNodePool(threads: number): Pool {
  const workers = new Set<Worker>();
  const pool = threads === 1 ? createInlinePool() : createThreadPool(threads, workers);
  const hasGrown = watchGrowth();
  function collect(): void {
    for (const worker of workers) worker.postMessage('collect');
    collectGarbage();
  }
  return {
    ...pool,
    collect,
    run(task, input, options) {
      if (hasGrown()) collect();
      return pool.run(task, input, options);
    },
  };
}

function createThreadPool(threads: number, workers: Set<Worker>): Pool {
  return createWorkerPool(threads, ({ onReply, onDeath }) => {
    const worker = new Worker(new URL(/* @vite-ignore */ './worker.js', import.meta.url));
    workers.add(worker);
    worker.on('message', onReply);
    worker.on('error', (error: Error) => onDeath(error.message));
    worker.on('exit', (code) => {
      workers.delete(worker);
      onDeath(`exit code ${code}`);
    });
    return { post: (request) => worker.postMessage(request), terminate: () => void worker.terminate() };
  });
}
