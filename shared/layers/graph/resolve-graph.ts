import type { Cache } from '../../jobs/cache';
import { step, type Context } from '../../jobs/context';
import { isCancellation, toErrorRecord } from '../../problems/problem';
import { nodesUnder, type Node, type InputRequest } from './node';
import type { Scope } from './scope';

export interface LoadOptions {
  /** What cannot be loaded gives a warning and is skipped. */
  lenient?: boolean;
  /** Files are taken to be as they were last time, which spares asking the disk. */
  dragging?: boolean;
  /** For a first picture: what is not there in time is skipped, and goes on loading for the next evaluation. */
  hurry?: { milliseconds: number; loadsFiles: boolean };
}

/** The references are weak, so the cache alone decides what stays in memory. */
const lastLoaded = new WeakMap<Cache, Map<string, WeakRef<object>>>();

function remembered(cache: Cache): Map<string, WeakRef<object>> {
  const inputs = lastLoaded.get(cache) ?? new Map<string, WeakRef<object>>();
  lastLoaded.set(cache, inputs);
  for (const [name, reference] of inputs) if (!reference.deref()) inputs.delete(name);
  return inputs;
}

/** A quick input that is asked for only after a slow one still gets this long. */
const LEAST_WAIT_MS = 100;

/** Null if the time is up first. */
async function loadedBy(deadline: number, loading: Promise<object>): Promise<object | null> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = Math.max(deadline - performance.now(), LEAST_WAIT_MS);
  const late = new Promise<null>((resolve) => (timer = setTimeout(() => resolve(null), wait)));
  return Promise.race([loading, late]).finally(() => clearTimeout(timer));
}

/** Compiles, loads what the result lacks, and compiles again, until it lacks nothing. */
export async function resolveGraph<Roots extends Partial<Record<string, Node>>>(
  context: Context,
  { lenient, dragging, hurry }: LoadOptions,
  compile: (loaded: Scope['loaded']) => Roots,
): Promise<Roots> {
  const last = remembered(context.cache);
  const loaded: Scope['loaded'] = new Map();
  if (dragging) for (const [name, reference] of last) loaded.set(name, reference.deref() as object);

  const deadline = performance.now() + (hurry?.milliseconds ?? Infinity);

  async function load({ name, load, live, file, detail }: InputRequest, loading: Context): Promise<void> {
    if (hurry && (detail || (file && !hurry.loadsFiles))) return void loaded.set(name, null);
    try {
      const input = await (hurry ? loadedBy(deadline, load(loading)) : load(loading));
      loaded.set(name, input);
      if (input && !live) last.set(name, new WeakRef(input));
    } catch (error) {
      if (!lenient || isCancellation(error)) throw error;
      context.warn({ ...toErrorRecord(error), file });
      loaded.set(name, null);
      last.delete(name);
    }
  }

  for (let done = 0; ; done = (1 + done) / 2) {
    const roots = compile(loaded);
    const requests = nodesUnder(Object.values(roots).filter((root) => root !== undefined))
      .filter(({ operation }) => operation === 'pending')
      .map(({ settings }) => settings as InputRequest);
    if (requests.length === 0) return roots;
    const loading = step(context, done, (1 + done) / 2);
    await Promise.all(requests.map((request) => load(request, loading)));
    context.signal.throwIfAborted();
  }
}
