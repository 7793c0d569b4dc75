/** Called in the engine worker, or in the page where a worker cannot start workers. */
export function startPoolWorker(): Worker {
  return new Worker(new URL('./pool.worker.ts', import.meta.url), { type: 'module' });
}
