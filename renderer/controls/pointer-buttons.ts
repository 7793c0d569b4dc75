// https://w3c.github.io/pointerevents/#button-states
const [PRIMARY_BUTTON, ERASER_BUTTON] = [0, 5];
const ERASER_BIT = 32;

/** Whether the eraser end of a pen touches the tablet. */
export function isPenEraser({ button, buttons }: PointerEvent): boolean {
  return button === ERASER_BUTTON || (buttons & ERASER_BIT) !== 0;
}

/** The left mouse button, a finger, or either end of a pen. */
export function isPrimaryPress(event: PointerEvent): boolean {
  return event.button === PRIMARY_BUTTON || isPenEraser(event);
}
