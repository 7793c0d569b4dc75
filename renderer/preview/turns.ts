let latest: Promise<unknown> = Promise.resolve();

/** Runs the work after all that was asked for before it. The preview's images change in place, so its users take turns. */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = latest.then(work);
  latest = result.catch(() => undefined);
  return result;
}
