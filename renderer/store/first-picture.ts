// Until a document is first seen in the 3D view, other work stands back and leaves it the cores.
import { useDocument } from './document';
import { useLayout } from './layout';

/** No picture may come, as where the mesh cannot be read. */
const LONGEST_WAIT_MS = 4000;

interface Wait {
  documentId: string;
  done: Promise<void>;
  end(): void;
}

let latest: Wait | undefined;

function currentWait(): Wait {
  const { id } = useDocument.getState();
  if (latest?.documentId === id) return latest;
  const earlier = latest;
  let end = (): void => undefined;
  const done = new Promise<void>((resolve) => (end = resolve));
  setTimeout(end, LONGEST_WAIT_MS);
  void done.then(earlier?.end);
  return (latest = { documentId: id, done, end });
}

/** Resolves once the open document has been drawn, no picture is to be expected, or the signal aborts. */
export async function afterFirstPicture(signal?: AbortSignal): Promise<void> {
  if (useLayout.getState().center === '2d') return;
  const aborted = new Promise((resolve) => signal?.addEventListener('abort', resolve));
  for (let wait; wait !== currentWait() && !signal?.aborted;)
    await Promise.race([(wait = currentWait()).done, aborted]);
}

export function noteFirstPicture(): void {
  currentWait().end();
}

/** Longer than the gap between two frames that follow each other. */
const REST_MS = 60;

let restingSince = 0;

/** Call it as each frame of the 3D view begins, and as it ends. */
export function noteDrawing(isDrawing: boolean): void {
  restingSince = isDrawing ? Infinity : performance.now();
}

/** Resolves once the 3D view has drawn what it was just given, or has had its time for that. */
export async function afterDrawing(signal: AbortSignal): Promise<void> {
  const deadline = performance.now() + LONGEST_WAIT_MS;
  do await new Promise((resolve) => setTimeout(resolve, REST_MS));
  while (!signal.aborted && performance.now() < Math.min(restingSince + REST_MS, deadline));
}
