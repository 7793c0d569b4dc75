import { beginGesture, endGesture, noteMove } from '../store/document';

/** Groups all edits made while a pointer button or an arrow key is held into one undo step. */
export function trackGestures(): void {
  let pointerHeld = false;

  function release(): void {
    pointerHeld = false;
    endGesture();
  }

  function press({ target }: PointerEvent): void {
    endGesture();
    // A native <select> swallows the pointerup event.
    pointerHeld = !(target instanceof HTMLSelectElement);
    if (pointerHeld) beginGesture();
  }

  addEventListener('pointerdown', press, true);
  // After the control's own handler, whose last edit belongs to the step.
  for (const name of ['pointerup', 'pointercancel', 'dragend', 'blur']) addEventListener(name, release);
  addEventListener(
    'pointermove',
    (move) => pointerHeld && (move.buttons === 0 ? release() : noteMove(move)),
    true,
  );
  addEventListener('keydown', ({ key }) => key.startsWith('Arrow') && beginGesture(), true);
  addEventListener('keyup', () => pointerHeld || endGesture(), true);
}
