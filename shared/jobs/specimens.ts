// V8 throws optimized code away when a hidden class that it was made for has no object left, and between two tasks
// none of their objects is alive. So each collection would have all hot loops run slowly and be compiled again.
// A specimen is an object without data, which keeps its class alive.
import type { TaskRequest } from './serve-tasks';

const MAX_DEPTH = 8;
const MAX_ITEMS = 16;

const specimens = new Map<unknown, unknown>();

/** Keeps a specimen of each kind of input. It is cloned as the input was, and so has the same classes. */
export function keepInputSpecimen({ task, input }: TaskRequest): void {
  const isRecord = input instanceof Object && !('length' in input);
  const kind = [task, ...(isRecord ? Object.keys(input) : [])].join();
  if (!specimens.has(kind)) specimens.set(kind, structuredClone(hollow(input, 0, new Set())));
}

/** Call it when done with an instance whose methods are hot. The first of each class is emptied and kept. */
export function retire(instance: object): void {
  if (specimens.has(instance.constructor)) return;
  for (const [key, value] of Object.entries(instance)) {
    if (value instanceof Object) Reflect.set(instance, key, ArrayBuffer.isView(value) ? emptied(value) : {});
  }
  specimens.set(instance.constructor, instance);
}

function emptied(view: ArrayBufferView): unknown {
  return Reflect.construct(view.constructor, [new ArrayBuffer(0)]);
}

function hollow(value: unknown, depth: number, seen: Set<object>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) return emptied(value);
  if (depth > MAX_DEPTH || seen.has(value)) return {};
  seen.add(value);
  if (Array.isArray(value)) return value.slice(0, MAX_ITEMS).map((item) => hollow(item, depth + 1, seen));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, hollow(item, depth + 1, seen)]));
}
