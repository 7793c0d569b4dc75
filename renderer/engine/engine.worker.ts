// The editor's counterpart of the command line's main thread: it holds the cache and directs the pool.
import { createCache } from '@shared/jobs/cache';
import type { Context } from '@shared/jobs/context';
import { toErrorRecord, type ErrorRecord } from '@shared/problems/problem';
import { connectToService } from '../host/service-client';
import { createBrowserPool } from './browser-pool';
import * as preview from './operations/preview';
import * as viewport from './operations/viewport';
import { CACHE_BYTES, type EngineReply, type EngineRequest, type Operation } from './protocol';

const PROGRESS_INTERVAL_MS = 50;

/** V8's out-of-memory messages. They arrive as text, from a pool worker or inside a "Cannot read". */
const ALLOCATION_FAILURE =
  /Array buffer allocation failed|WebAssembly\.\w+\(\): (Out of memory|could not allocate)/;
const OUT_OF_MEMORY: ErrorRecord = {
  code: 'out-of-memory',
  message:
    'The editor ran out of memory, of which it gets 16 GB at most, and your project is unchanged; use a smaller size or preview size, or save it and run `veneer bake` or `veneer export`.',
};

type Operations = Record<string, Operation<unknown, unknown, unknown>>;

const modules = import.meta.glob<object>(['./operations/*.ts', '!./operations/{preview,viewport}.ts']);
/** Every document needs these two for its first picture. */
const loaded: Partial<Record<string, object>> = { preview, viewport };
const running = new Map<number, AbortController>();
const pool = createBrowserPool();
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
    const operations = (loaded[module] ??= await modules[`./operations/${module}.ts`]()) as Operations;
    post({ id, output: await operations[name](context, input, (partial) => post({ id, partial })) });
  } catch (error) {
    let record = toErrorRecord(error);
    if (ALLOCATION_FAILURE.test(record.message)) {
      record = OUT_OF_MEMORY;
      base.cache.clear();
    }
    if (record.code === 'unexpected') console.error(error);
    post({ id, error: record });
  } finally {
    running.delete(id);
  }
}

self.onmessage = ({ data }: MessageEvent<EngineRequest>) => {
  if ('settings' in data) {
    const { token, ...folders } = data.settings;
    const { files, disk } = connectToService(token);
    base = { ...folders, files, disk, pool, cache: createCache(CACHE_BYTES.usual) };
  } else if ('threads' in data) {
    pool.resize?.(data.threads || navigator.hardwareConcurrency);
    pool.warmUp?.();
  } else if ('cancel' in data) running.get(data.id)?.abort();
  else void run(data);
};

post('ready');
