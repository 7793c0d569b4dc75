import { createInlinePool, type Pool } from '@shared/jobs/pool';
import type { TaskRequest } from '@shared/jobs/serve-tasks';
import { canShareMemory } from '@shared/jobs/shared-memory';
import { createWorkerPool, type WorkerEvents, type WorkerHandle } from '@shared/jobs/worker-pool';
import type { EngineReply, PoolWorkerMessage } from './protocol';
import { startPoolWorker } from './start-pool-worker';

/** A worker that neither starts nor fails in this time is started again by the page. */
const START_MS = 10_000;

interface Connection {
  port: Worker | MessagePort;
  terminate(): void;
}

/** False once a worker has failed to start here. Whether that works depends on the page's URL scheme. */
let canStartWorkers = true;

/** The engine's pool, with a worker for each core. */
export function createBrowserPool(): Pool {
  return canShareMemory ? createWorkerPool(navigator.hardwareConcurrency, spawn) : createInlinePool();
}

function spawn({ onReply, onDeath }: WorkerEvents): WorkerHandle {
  let connection: Connection | undefined;
  let isReady = false;
  /** The first task is held back until the worker runs, so that it can go to another and still run only once. */
  let waiting: TaskRequest | undefined;
  let timer: number | undefined;
  const fail = (message?: string): void => onDeath(message || 'it did not load');

  function listen(started: Connection): void {
    connection = started;
    started.port.onmessageerror = () => onDeath('its reply was too large');
    started.port.onmessage = ({ data }: MessageEvent<PoolWorkerMessage>) => {
      if (data !== 'ready') return onReply(data);
      isReady = true;
      clearTimeout(timer);
      try {
        if (waiting) started.port.postMessage(waiting);
      } catch (error) {
        fail(String(error));
      }
      waiting = undefined;
    };
  }

  function terminate(): void {
    clearTimeout(timer);
    connection?.terminate();
  }

  function fallBackToPage(): void {
    terminate();
    canStartWorkers = false;
    listen(startThroughPage(fail));
  }

  try {
    if (canStartWorkers) {
      listen(startHere((message) => (isReady ? fail(message) : fallBackToPage())));
      timer = self.setTimeout(fallBackToPage, START_MS);
    } else fallBackToPage();
  } catch {
    fallBackToPage();
  }
  return {
    terminate,
    post: (request) => (isReady ? connection?.port.postMessage(request) : void (waiting = request)),
  };
}

function startHere(onError: (message?: string) => void): Connection {
  const worker = startPoolWorker();
  worker.onerror = (event) => {
    event.preventDefault();
    onError(event.message);
  };
  return { port: worker, terminate: () => worker.terminate() };
}

function startThroughPage(onError: (message?: string) => void): Connection {
  const [tasks, control] = [new MessageChannel(), new MessageChannel()];
  const startWorker = { tasks: tasks.port2, control: control.port2 };
  self.postMessage({ startWorker } satisfies EngineReply, { transfer: Object.values(startWorker) });
  control.port1.onmessage = ({ data }: MessageEvent<string | undefined>) => onError(data);
  return {
    port: tasks.port1,
    terminate() {
      tasks.port1.close();
      control.port1.postMessage('terminate');
    },
  };
}
