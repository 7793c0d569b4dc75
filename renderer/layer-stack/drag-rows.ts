// A drop is placed by the pointer event itself. Placed by rendered state, a quick one would land where the pointer was.
import type { PointerEvent as ReactPointerEvent } from 'react';
import { clamp } from '@shared/math/scalar';

const START_PX = 5;
/** The list scrolls while the pointer is this near its top or bottom. */
const EDGE_PX = 24;

export interface RowUnderPointer {
  index: number;
  /** How far down the row the pointer is, from 0 to 1. */
  share: number;
}

interface DragListener {
  move(over?: RowUnderPointer): void;
  /** Gets nothing if the drag is canceled. */
  end(over?: RowUnderPointer): void;
}

function rowUnder(list: Element, { clientX, clientY }: PointerEvent): RowUnderPointer | undefined {
  const row = document.elementsFromPoint(clientX, clientY).find((each) => each.parentElement === list);
  if (!row) return undefined;
  const { top, height } = row.getBoundingClientRect();
  return { index: [...list.children].indexOf(row), share: (clientY - top) / height };
}

function scrollToward(scroller: Element, { clientY }: PointerEvent): void {
  const { top, bottom } = scroller.getBoundingClientRect();
  const depth = Math.max(clientY - bottom + EDGE_PX, 0) - Math.max(top + EDGE_PX - clientY, 0);
  scroller.scrollTop += clamp(depth, -EDGE_PX, EDGE_PX) / 2;
}

/** Follows a press on a row, which becomes a drag once the pointer has moved. The list's parent scrolls. */
export function dragRows(press: ReactPointerEvent, { move, end }: DragListener): void {
  const list = press.currentTarget.parentElement;
  if (!list || press.button !== 0 || !press.isPrimary) return;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let latest: PointerEvent | undefined;

  const follow = (): void => {
    if (!latest || listening.signal.aborted) return;
    scrollToward(list.parentElement ?? list, latest);
    move(rowUnder(list, latest));
    requestAnimationFrame(follow);
  };
  function finish(over?: RowUnderPointer): void {
    listening.abort();
    if (latest) end(over);
  }

  addEventListener(
    'pointermove',
    (event) => {
      if (!latest && Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) < START_PX)
        return;
      if (!latest) requestAnimationFrame(follow);
      latest = event;
    },
    options,
  );
  addEventListener(
    'pointerup',
    (event) => {
      if (latest) swallowClick();
      finish(rowUnder(list, event));
    },
    options,
  );
  addEventListener('pointercancel', () => finish(), options);
  addEventListener('keydown', ({ key }) => key === 'Escape' && finish(), options);
}

/** A drag that ends on the button where it began is no click on it. */
function swallowClick(): void {
  const swallow = (click: Event): void => click.stopPropagation();
  addEventListener('click', swallow, true);
  setTimeout(() => removeEventListener('click', swallow, true));
}
