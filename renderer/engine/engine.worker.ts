// The editor's counterpart of the command line's main thread: it holds the cache and directs the pool.
import { createCache } from '@shared/jobs/cache';
import type { Context } from '@shared/jobs/context';
import { toErrorRecord } from '@shared/problems/problem';
import { connectToService } from '../host/service-client';
import { createBrowserPool } from './browser-pool';
import type { EngineReply, EngineRequest, Operation } from './protocol';

const CACHE_BYTES = 1.5 * 2 ** 30;
const PROGRESS_INTERVAL_MS = 50;

type Operations = Record<string, Operation<unknown, unknown, unknown>>;

const modules = import.meta.glob<Operations>('./operations/*.ts');
const loaded: Partial<Record<string, Operations>> = {};
const running = new Map<number, AbortController>();
let base: Omit<Context, 'signal' | 'urgent' | 'progress' | 'warn'>;

function post(reply: EngineReply): void {
  self.postMessage(reply);
}

async function run({
  id,
  module,
  name,
  input,
  urgent,
}: Extract<EngineRequest, { name: string }>): Promise<void> {
  const controller = new AbortController();
  running.set(id, controller);
  // Work that is over within one interval, as a draft is, reports nothing.
  let reportedAt = performance.now();
  const context: Context = {
    ...base,
    urgent,
    signal: controller.signal,
    warn: (warning) => post({ id, warning }),
    progress(progress, label) {
      if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = performance.now();
      post({ id, progress, label });
    },
  };
  try {
    const operations = (loaded[module] ??= await modules[`./operations/${module}.ts`]());
    post({ id, output: await operations[name](context, input, (partial) => post({ id, partial })) });
  } catch (error) {
    const record = toErrorRecord(error);
    if (record.code === 'unexpected') console.error(error);
    post({ id, error: record });
  } finally {
    running.delete(id);
  }
}

self.onmessage = ({ data }: MessageEvent<EngineRequest>) => {
  if ('settings' in data) {
    const { token, ...folders } = data.settings;
    const { files } = connectToService(token);
    base = { ...folders, files, pool: createBrowserPool(), cache: createCache(CACHE_BYTES) };
  } else if ('cancel' in data) running.get(data.id)?.abort();
  else void run(data);
};
