import { rmSync } from 'node:fs';

/** Removes a temporary folder. It never throws, since a virus scanner that holds a file there is no failure of the job. */
export function removeScratch(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // The system clears its temporary folder in time.
  }
}
