// Throttles pointer moves during a drag that edits the project: the control gets the latest position as soon as
// the previous draft is drawn. The browser's one move per frame adds latency when drafts are fast, and queues
// drafts that are never seen when they are slow.
import { useDocument } from '../store/document';
import { useDrafts } from '../store/drafts';

/** Some mice report a thousand times a second. */
const MIN_STEP_MS = 8;
/** The control itself keeps moving, however slow the drafts are. */
const MAX_STEP_MS = 80;

export function paceDrags(): void {
  let waiting: PointerEvent | undefined;
  let latestTime = 0;
  let steppedAt = 0;
  let timer: number | undefined;

  function step(): void {
    const move = waiting;
    waiting = undefined;
    clearTimeout(timer);
    if (!move) return;
    steppedAt = performance.now();
    move.target?.dispatchEvent(new PointerEvent('pointermove', move));
  }

  function stepWhenDue(): void {
    const dueAt = steppedAt + (useDrafts.getState().underWay > 0 ? MAX_STEP_MS : MIN_STEP_MS);
    clearTimeout(timer);
    if (performance.now() >= dueAt) step();
    else if (waiting) timer = window.setTimeout(step, dueAt - performance.now());
  }

  function hold(event: Event): void {
    if (!event.isTrusted || !useDocument.getState().dragging || (event as PointerEvent).buttons === 0) return;
    event.stopPropagation();
    // A pointermove repeats the raw update before it.
    if (event.timeStamp <= latestTime) return;
    [waiting, latestTime] = [event as PointerEvent, event.timeStamp];
    stepWhenDue();
  }

  addEventListener('pointermove', hold, true);
  // The splitters listen on the document, and would lay the page out to see whether the pointer is over one.
  document.documentElement.addEventListener(
    'pointermove',
    (move) => move.isTrusted || move.stopPropagation(),
  );
  // Only during a drag, since the browser works for each raw update as long as anything listens.
  useDocument.subscribe(({ dragging }) =>
    (dragging ? addEventListener : removeEventListener)('pointerrawupdate', hold, true),
  );
  for (const name of ['pointerup', 'pointercancel', 'blur']) addEventListener(name, step, true);
  useDrafts.subscribe(({ underWay }) => underWay === 0 && stepWhenDue());
}
