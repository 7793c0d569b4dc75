// Shared images are freed only when every thread that has seen them collects its garbage, and V8 sees no reason to.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Below this, a collection is not worth its time. */
const LEAST_BYTES = 448 * 2 ** 20;
const LEAST_GROWTH_BYTES = 32 * 2 ** 20;
const CHECK_MILLISECONDS = 20;

let collect: (() => void) | undefined;

/** On this thread. */
export function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = runInNewContext('gc') as () => void;
  }
  collect();
}

/** Gives a function that is true each time the process has grown by a tenth. */
export function watchGrowth(): () => boolean {
  let [least, checkedAt] = [0, 0];
  return () => {
    if (performance.now() - checkedAt < CHECK_MILLISECONDS) return false;
    checkedAt = performance.now();
    const bytes = process.memoryUsage.rss();
    const hasGrown = bytes > LEAST_BYTES && bytes - least > Math.max(LEAST_GROWTH_BYTES, least / 10);
    if (hasGrown || bytes < least) least = bytes;
    return hasGrown;
  };
}
