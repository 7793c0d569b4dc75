import { mkdir, rm, rmdir, stat, utimes } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { basename, dirname, join } from '@shared/files/paths';

const HEARTBEAT_MS = 2000;
/** A lock that was not touched for this long is a dead process's. It is timed here, since machines' clocks differ. */
const ABANDONED_MS = 20_000;
const RETRY_MS = 50;

/** False where the folder cannot be written, which the work then reports in its own words. */
async function acquire(lock: string): Promise<boolean> {
  for (let seen = { touched: NaN, at: 0 }; ; await sleep(RETRY_MS)) {
    const failure = await mkdir(lock).catch((error: NodeJS.ErrnoException) => error);
    if (failure?.code !== 'EEXIST') return !failure;
    const touched = (await stat(lock).catch(() => undefined))?.mtimeMs ?? NaN;
    if (touched !== seen.touched) seen = { touched, at: Date.now() };
    else if (Date.now() - seen.at > ABANDONED_MS) await rm(lock, { recursive: true, force: true });
  }
}

/** Lets one process at a time read, change and save a file. Making a folder is atomic on network shares too. */
export async function withLock<T>(path: string, work: () => Promise<T>): Promise<T> {
  const lock = join(dirname(path), `.${basename(path)}.lock`);
  if (!(await acquire(lock))) return work();
  const heartbeat = setInterval(
    () => void utimes(lock, new Date(), new Date()).catch(() => {}),
    HEARTBEAT_MS,
  );
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    await rmdir(lock).catch(() => {});
  }
}
