import { expect, it } from 'vitest';
import { WheelGestures } from '../../renderer/controls/wheel-gesture';

const REST = { deltaX: 0, deltaY: 0, deltaMode: 0, ctrlKey: false, timeStamp: 0 };

it.each([
  ['a notch on Windows', { deltaY: 100, wheelDeltaY: -120 }, 1, 'wheel'],
  ['a notch at 175% scaling', { deltaY: 57.1, wheelDeltaY: -68 }, 1.75, 'wheel'],
  ['three notches on macOS', { deltaY: -40.002, wheelDeltaY: 360 }, 2, 'wheel'],
  ['a notch in lines', { deltaY: 3, deltaMode: 1 }, 1, 'wheel'],
  ['a notch with Ctrl', { deltaY: 100, wheelDeltaY: -120, ctrlKey: true }, 1, 'wheel'],
  ['a two-finger scroll', { deltaY: 7, wheelDeltaY: -21 }, 2, 'pan'],
  ['a diagonal scroll', { deltaX: 3, deltaY: 40, wheelDeltaY: -120 }, 2, 'pan'],
  ['a pinch', { deltaY: -1.8, wheelDeltaY: 120, ctrlKey: true }, 2, 'pinch'],
])('recognizes %s', (_, event, ratio, kind) => {
  expect(new WheelGestures().classify({ ...REST, ...event }, 'auto', ratio).kind).toBe(kind);
});

it('keeps panning when a swipe passes through the size of a notch, and zooms again after a pause', () => {
  const gestures = new WheelGestures();
  const kindAt = (timeStamp: number, deltaY: number) =>
    gestures.classify({ ...REST, timeStamp, deltaY, wheelDeltaY: -3 * deltaY }, 'auto', 1).kind;
  expect([kindAt(0, 9), kindAt(16, 40), kindAt(32, 80), kindAt(1000, 40)]).toEqual([
    'pan',
    'pan',
    'pan',
    'wheel',
  ]);
});

it('follows the preference, except for a pinch', () => {
  const classify = (event: object, mode: 'zoom' | 'pan') =>
    new WheelGestures().classify({ ...REST, ...event }, mode, 1);
  expect(classify({ deltaY: 7, wheelDeltaY: -21 }, 'zoom')).toEqual({ kind: 'wheel', pixels: 7 });
  expect(classify({ deltaY: 100, wheelDeltaY: -120 }, 'pan')).toMatchObject({ kind: 'pan', down: -100 });
  expect(classify({ deltaY: -100 * Math.log(1.1), ctrlKey: true }, 'pan')).toEqual({
    kind: 'pinch',
    factor: expect.closeTo(1.1),
  });
});
