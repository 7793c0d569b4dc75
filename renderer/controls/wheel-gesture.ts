// A mouse wheel, a two-finger scroll and a pinch all arrive as wheel events. The views zoom on the first and the
// last, and pan on the scroll.

export const SCROLL_MODES = {
  auto: 'Wheel zooms, trackpad pans',
  zoom: 'Always zoom',
  pan: 'Always pan',
} as const;

export type ScrollMode = keyof typeof SCROLL_MODES;

export type WheelGesture =
  /** `pixels` is positive for a turn toward the user, and is about 100 per notch. */
  | { kind: 'wheel'; pixels: number }
  /** `factor` is how much the distance between the fingers grew. */
  | { kind: 'pinch'; factor: number }
  /** How far the content should move, in CSS pixels. */
  | { kind: 'pan'; right: number; down: number };

type WheelInput = Pick<WheelEvent, 'deltaX' | 'deltaY' | 'deltaMode' | 'ctrlKey' | 'timeStamp'> & {
  /** Deprecated, but the only place where a browser reports notches. */
  wheelDeltaY?: number;
};

const DELTA_IN_PIXELS = 0;
const PIXELS_PER_LINE = 32;
const WHEEL_DELTA_PER_NOTCH = 120;
/** Chromium reports a pinch as Ctrl with deltaY = -100 ln(factor). */
const PIXELS_PER_PINCH = 100;
const MAX_PINCH_STEP = 30;
/** Events closer together than this belong to one gesture. */
const GESTURE_GAP_MS = 200;

/** `pixelRatio` is needed because some systems divide `wheelDeltaY` by it. */
function isWholeNotches({ deltaX, deltaMode, wheelDeltaY = 0 }: WheelInput, pixelRatio: number): boolean {
  if (deltaMode !== DELTA_IN_PIXELS) return true;
  return [1, pixelRatio].some((ratio) => {
    const delta = Math.abs(wheelDeltaY) * ratio;
    const notches = Math.round(delta / WHEEL_DELTA_PER_NOTCH);
    return deltaX === 0 && notches > 0 && Math.abs(delta - notches * WHEEL_DELTA_PER_NOTCH) < ratio;
  });
}

/** Classifies wheel events. It has state, because a fast swipe can look like a notch midway. */
export class WheelGestures {
  private trackpadUntil = -Infinity;

  classify(event: WheelInput, mode: ScrollMode, pixelRatio: number): WheelGesture {
    const isTrackpad = event.timeStamp < this.trackpadUntil || !isWholeNotches(event, pixelRatio);
    if (isTrackpad) this.trackpadUntil = event.timeStamp + GESTURE_GAP_MS;
    const scale = event.deltaMode === DELTA_IN_PIXELS ? 1 : PIXELS_PER_LINE;
    const [x, y] = [scale * event.deltaX, scale * event.deltaY];
    // A pinch reports a whole notch whatever its size, so only the size tells it from Ctrl with a wheel.
    if (event.ctrlKey && (isTrackpad || Math.abs(y) < MAX_PINCH_STEP))
      return { kind: 'pinch', factor: Math.exp(-y / PIXELS_PER_PINCH) };
    const pans = !event.ctrlKey && (mode === 'auto' ? isTrackpad : mode === 'pan');
    return pans ? { kind: 'pan', right: -x, down: -y } : { kind: 'wheel', pixels: y };
  }
}
