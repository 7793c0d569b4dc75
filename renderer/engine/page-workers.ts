import type { PageWorkerControl } from './protocol';
import { startPoolWorker } from './start-pool-worker';

const running = new Set<Worker>();

/**
 * Starts a pool worker for an engine that cannot start its own. Tasks go straight to it over `tasks`. Over `control`,
 * the page reports its failure and the engine ends it.
 */
export function startWorkerForEngine({ tasks, control }: PageWorkerControl): void {
  const worker = startPoolWorker();
  running.add(worker);
  worker.postMessage(tasks, [tasks]);
  worker.onerror = (event) => {
    event.preventDefault();
    control.postMessage(event.message);
  };
  control.onmessage = () => {
    worker.terminate();
    running.delete(worker);
    control.close();
  };
}

export function stopWorkersForEngine(): void {
  for (const worker of running) worker.terminate();
  running.clear();
}
