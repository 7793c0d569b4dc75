import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { availableParallelism, tmpdir, totalmem } from 'node:os';
import { join } from '@shared/files/paths';
import { createCache } from '@shared/jobs/cache';
import type { Context } from '@shared/jobs/context';
import { openDiskCache } from '../electron/files/disk-cache';
import { diskFiles } from '../electron/files/disk-files';
import { homeFolder, userFolder } from '../electron/files/home-folder';
import { trustShareOf } from '../electron/files/network-shares';
import { removeScratch } from '../electron/files/remove-scratch';
import { createNodePool } from './node-pool';
import { packageFolder } from './package-folder';
import { clearProgress, problemPrinter, showProgress } from './terminal';

const CACHE_BYTES = Math.min(2 ** 30, Math.floor(totalmem() / 8));

/** Runs a command's work with the disk, a pool and the terminal, and cleans up after it. */
export async function withContext<T>(
  options: { threads?: number },
  work: (context: Context) => Promise<T>,
): Promise<T> {
  // A studio may install Veneer, and so its library, on a share.
  trustShareOf(packageFolder);
  const printer = problemPrinter();
  const ended = new AbortController();
  const context: Context = {
    files: diskFiles,
    pool: createNodePool(options.threads ?? availableParallelism()),
    cache: createCache(CACHE_BYTES),
    disk: openDiskCache(homeFolder()),
    scratch: join(tmpdir(), `veneer-${randomUUID()}`),
    resources: join(packageFolder, 'resources'),
    userFolder: userFolder(homeFolder()),
    signal: ended.signal,
    urgent: false,
    progress: showProgress,
    warn: printer.warn,
  };
  // Each queued task listens for a cancellation, and Node would take more than ten for a leak.
  setMaxListeners(0, context.signal);
  try {
    return await work(context);
  } finally {
    // Work that outlives a failure would start workers again, and keep the process alive.
    ended.abort();
    clearProgress();
    printer.finish();
    context.pool.close();
    removeScratch(context.scratch);
  }
}
