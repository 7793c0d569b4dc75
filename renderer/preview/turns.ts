let latest: Promise<unknown> = Promise.resolve();
let pending = 0;

/**
 * Runs the work after all that was asked for before it. The preview's images change in place, so its users take turns.
 * With `atOnce`, work that has nothing before it begins within this call.
 */
export function inTurn<T>(work: () => Promise<T>, { atOnce = false } = {}): Promise<T> {
  const result = (pending++ === 0 && atOnce ? work() : latest.then(work)).finally(() => pending--);
  latest = result.catch(() => undefined);
  return result;
}
