import type { Cache } from '../../jobs/cache';

/** As `cache.obtain`, but a slot holds only its latest key's value, so that edits do not fill the cache. */
export async function obtainLatest<T>(
  cache: Cache,
  slot: string,
  key: string,
  compute: () => Promise<T>,
): Promise<T> {
  const cached = (): { value: T } | undefined => {
    const entry = cache.peek<{ key: string; value: T }>(slot);
    return entry?.key === key ? entry : undefined;
  };
  const computed = cached() ?? { value: await compute() };
  // Another caller may have finished first, and both are to have the same object.
  const { value } = cached() ?? computed;
  cache.put(slot, { key, value });
  return value;
}
