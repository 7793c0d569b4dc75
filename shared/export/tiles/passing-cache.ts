import { createCache, type Cache } from '../../jobs/cache';

const BUDGET_BYTES = 2 ** 28;

/**
 * Gives a cache for each tile in turn. What a tile computes is kept only while the next ones use it too, so that
 * memory does not grow with their number. What `lasting` holds already is read from there.
 */
export function passingCaches(lasting: Cache): () => Cache {
  let latest: Cache | undefined;
  return () => {
    const [previous, own] = [latest, createCache(BUDGET_BYTES)];
    latest = own;
    function peek<T extends object>(key: string): T | undefined {
      const value = own.peek<T>(key) ?? previous?.peek<T>(key);
      if (value) own.put(key, value);
      return value ?? lasting.peek<T>(key);
    }
    return { ...own, peek, obtain: async (key, compute) => peek(key) ?? own.obtain(key, compute) };
  };
}
