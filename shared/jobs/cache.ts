import { LRUCache } from 'lru-cache';
import { isCancellation } from '../problems/problem';

/** Results by key, within a memory budget. Values are shared between callers, so treat them as read-only. */
export interface Cache {
  /** The cached value, or else the one that `compute` gives. Callers that overlap share one computation. */
  obtain<T extends object>(key: string, compute: () => Promise<T>): Promise<T>;
  peek<T extends object>(key: string): T | undefined;
  put(key: string, value: object): void;
  clear(): void;
  /** Changes the budget, and drops what no longer fits. */
  resize(budgetBytes: number): void;
}

/** A least-recently-used cache. A value larger than the budget is not kept. */
export function createCache(budgetBytes: number): Cache {
  const within = (maxSize: number): LRUCache<string, object> =>
    new LRUCache({ maxSize, sizeCalculation: sizeOf });
  let values = within(budgetBytes);
  const pending = new Map<string, Promise<object>>();

  async function obtain<T extends object>(key: string, compute: () => Promise<T>): Promise<T> {
    const cached = values.get(key);
    if (cached) return cached as T;
    const inFlight = pending.get(key);
    if (inFlight) {
      // The caller that began it may cancel, which must not fail this one.
      return (inFlight as Promise<T>).catch((error: unknown) => {
        if (isCancellation(error)) return obtain(key, compute);
        throw error;
      });
    }
    const computing = compute().finally(() => pending.delete(key));
    pending.set(key, computing);
    const value = await computing;
    values.set(key, value);
    return value;
  }

  return {
    obtain,
    peek: <T>(key: string) => values.get(key) as T | undefined,
    put: (key, value) => void values.set(key, value),
    clear: () => values.clear(),
    resize(bytes) {
      if (bytes === values.maxSize) return;
      const oldestFirst = [...values.entries()].reverse();
      values = within(bytes);
      for (const [key, value] of oldestFirst) values.set(key, value);
    },
  };
}

/** Typed arrays are nearly all of a cached value; the rest is counted roughly. */
function sizeOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength + 64;
  if (typeof value !== 'object' || value === null) return 16;
  const members = value instanceof Map ? [...value.values()] : Object.values(value);
  return members.reduce((sum: number, member) => sum + sizeOf(member), 64);
}
