type Members = Record<string, unknown>;

const isContainer = (value: unknown): value is Members => typeof value === 'object' && value !== null;

/**
 * Makes a draft equal to `next` by changing only what differs from `old`, the draft's original. A project that
 * returns from a worker is a copy throughout, and this keeps its undo step small and the views' caches valid.
 */
export function mergeInto(draft: object, old: object, next: object): void {
  const [target, before, after] = [draft, old, next] as Members[];
  if (Array.isArray(draft)) draft.length = Math.min(draft.length, (next as unknown[]).length);
  else for (const key of Object.keys(before)) if (!(key in after)) Reflect.deleteProperty(target, key);
  for (const [key, value] of Object.entries(after)) {
    const previous = before[key];
    if (value === previous) continue;
    const isAlike =
      isContainer(value) && isContainer(previous) && Array.isArray(value) === Array.isArray(previous);
    if (isAlike) mergeInto(target[key] as object, previous, value);
    else target[key] = value;
  }
}
