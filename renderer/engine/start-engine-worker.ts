import type { EngineReply } from './protocol';

export interface StartedEngine {
  worker: Worker;
  /** Settles once it listens, or rejects if it does not load. Until then, it would lose what it is sent. */
  ready: Promise<void>;
}

let early: StartedEngine | undefined;

function start(): StartedEngine {
  const worker = new Worker(new URL('./engine.worker.ts', import.meta.url), { type: 'module' });
  const ready = new Promise<void>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<EngineReply>) => data === 'ready' && resolve();
    worker.onerror = reject;
  });
  return { worker, ready };
}

/** Lets the first engine load while the page's own code does. */
export function startEngineEarly(): void {
  early = start();
  // Whoever takes it learns of a failure.
  early.ready.catch(() => undefined);
}

export function takeEngine(): StartedEngine {
  const engine = early ?? start();
  early = undefined;
  return engine;
}
