import { encourageCollection } from '@shared/jobs/shared-memory';
import { fromErrorRecord, VeneerError, type Problem } from '@shared/problems/problem';
import { startup, token } from '../host/host';
import { startJob, type Job } from '../store/jobs';
import { notify } from '../store/notices';
import { useMachineSettings } from './machine-settings';
import { startWorkerForEngine, stopWorkersForEngine } from './page-workers';
import type { CallReply, EngineReply, EngineRequest } from './protocol';
import { takeEngine } from './start-engine-worker';

export interface CallOptions<Partial = unknown> {
  /** Shows the work in the status bar, with progress and a cancel button. */
  label?: string;
  signal?: AbortSignal;
  /** The artist is waiting for it, as for a draft. */
  urgent?: boolean;
  onProgress?: (fraction: number, label?: string) => void;
  onPartial?: (partial: Partial) => void;
  /** By default a warning becomes a notice. */
  onWarning?: (problem: Problem) => void;
}

type Remote<Operation> = Operation extends (
  context: never,
  input: infer Input,
  emit: (partial: infer Partial) => void,
) => infer Output
  ? (input: Input, options?: CallOptions<Partial>) => Promise<Awaited<Output>>
  : never;

interface Call {
  options: CallOptions<unknown>;
  job: Job;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** A delay that lets the caller drop its references to the result. */
const COLLECT_AFTER_MS = 1000;

const calls = new Map<number, Call>();
let nextId = 0;
let worker: Worker | undefined;
/** Held back until the worker listens. */
let waiting: EngineRequest[] | undefined;
/** What a failed job has allocated stays until every thread collects its garbage, so the engine is replaced once idle. */
let hasRunOutOfMemory = false;

/**
 * The operations of `operations/MODULE.ts`, as async functions that run them in the engine worker.
 *
 * @example
 * import type * as bake from './operations/bake';
 * const results = await operationsOf<typeof bake>('bake').bake(project, { label: 'Baking' });
 */
export function operationsOf<Module>(module: string): { [Name in keyof Module]: Remote<Module[Name]> } {
  return new Proxy({} as never, {
    get: (_, name: string) => (input: unknown, options?: CallOptions<unknown>) =>
      call(module, name, input, options ?? {}),
  });
}

async function call(
  module: string,
  name: string,
  input: unknown,
  options: CallOptions<unknown>,
): Promise<unknown> {
  options.signal?.throwIfAborted();
  const id = nextId++;
  function cancel(): void {
    send({ id, cancel: true });
    calls.get(id)?.reject(new VeneerError('canceled', 'The work was canceled.'));
  }
  const job = startJob(options.label, cancel);
  options.signal?.addEventListener('abort', cancel);
  try {
    return await new Promise((resolve, reject) => {
      calls.set(id, { options, job, resolve, reject });
      send({ id, module, name, input, urgent: options.urgent ?? false });
    });
  } finally {
    calls.delete(id);
    options.signal?.removeEventListener('abort', cancel);
    job.end();
    if (hasRunOutOfMemory && calls.size === 0) stopWorker();
    // A bake shows its images in the page, which would keep them in memory long after.
    if (options.label && options.onPartial) setTimeout(encourageCollection, COLLECT_AFTER_MS);
  }
}

function send(request: EngineRequest): void {
  worker ??= startWorker();
  if (waiting) waiting.push(structuredClone(request));
  else worker.postMessage(request);
}

function startWorker(): Worker {
  const { worker: started, ready } = takeEngine();
  function fail(): void {
    stopWorker();
    const error = new VeneerError(
      'worker-died',
      'A worker stopped, and your project is unchanged; try again.',
    );
    for (const { reject } of calls.values()) reject(error);
  }
  ready.then(() => {
    started.onmessage = ({ data }: MessageEvent<Exclude<EngineReply, 'ready'>>) =>
      'startWorker' in data ? startWorkerForEngine(data.startWorker) : receive(data);
    started.onerror = started.onmessageerror = fail;
    for (const request of waiting ?? []) started.postMessage(request);
    waiting = undefined;
  }, fail);
  const { scratch, resources, userFolder } = startup;
  waiting = [
    { settings: { token, scratch, resources, userFolder } },
    { threads: useMachineSettings.getState().threads },
  ];
  return started;
}

/** The project lives in the page, so the next worker loses only the cache. */
function stopWorker(): void {
  worker?.terminate();
  stopWorkersForEngine();
  worker = undefined;
  hasRunOutOfMemory = false;
}

worker = startWorker();

useMachineSettings.subscribe(({ threads }) => send({ threads }));

function receive(reply: CallReply): void {
  const pending = calls.get(reply.id);
  if (!pending) return;
  const { options, job } = pending;
  if ('progress' in reply) {
    job.report(reply.progress, reply.label);
    options.onProgress?.(reply.progress, reply.label);
  } else if ('warning' in reply) {
    if (options.onWarning) options.onWarning(reply.warning);
    else notify('warning', reply.warning.message);
  } else if ('partial' in reply) options.onPartial?.(reply.partial);
  else if ('error' in reply) {
    hasRunOutOfMemory ||= reply.error.code === 'out-of-memory';
    pending.reject(fromErrorRecord(reply.error));
  } else pending.resolve(reply.output);
}
