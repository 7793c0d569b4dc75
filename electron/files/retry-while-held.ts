import { setTimeout as sleep } from 'node:timers/promises';

/** About four seconds in all. A virus scanner lets go within the first few, and an engine's import soon after. */
const DELAYS_MS = [20, 50, 100, 200, 400, 800, 1200, 1200];

/** Windows reports renaming over an open file as it does a lack of permission. */
export const HELD_ON_RENAME = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];

/** Repeats a file operation while it fails with one of `codes`. If it never succeeds, it throws EBUSY. */
export async function retryWhileHeld<T>(operation: () => Promise<T>, codes = ['EBUSY']): Promise<T> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await operation();
    } catch (error) {
      if (!codes.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      if (attempt === DELAYS_MS.length) throw Object.assign(error as Error, { code: 'EBUSY' });
      await sleep(DELAYS_MS[attempt]);
    }
  }
}
