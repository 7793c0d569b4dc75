import { beginGesture, endGesture, noteMove } from '../store/document';

/** Makes all that one held pointer or arrow key changes into one undo step, whichever control it is on. */
export function trackGestures(): void {
  let pointerHeld = false;

  function release(): void {
    pointerHeld = false;
    endGesture();
  }

  function press({ target }: PointerEvent): void {
    endGesture();
    // A native list of options swallows the release.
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
