import { isCancellation } from '@shared/problems/problem';
import { asJob } from '../store/jobs';
import { reportError } from '../store/notices';

/**
 * Gives a function that asks for the work to be done. Only one run is under way at a time: asking during a run
 * aborts that run's signal, and one more run follows when it has ended.
 */
export function latestWins(work: (superseded: AbortSignal) => Promise<void>): () => void {
  let running: AbortController | undefined;

  async function run(): Promise<void> {
    do {
      running = new AbortController();
      await work(running.signal).catch((error: unknown) => isCancellation(error) || reportError(error));
    } while (running.signal.aborted);
    running = undefined;
  }

  return () => (running ? running.abort() : void asJob(undefined, run));
}
