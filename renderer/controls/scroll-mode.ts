import { create } from 'zustand';
import { preference, setPreference } from '../host/preferences';
import { SCROLL_MODES, WheelGestures, type ScrollMode, type WheelGesture } from './wheel-gesture';

const saved = preference<string>('scrolling', 'auto');

/** What scrolling does in the views. A free-spinning mouse wheel looks like a trackpad, so the user can decide. */
export const useScrollMode = create<{ mode: ScrollMode }>(() => ({
  mode: Object.hasOwn(SCROLL_MODES, saved) ? (saved as ScrollMode) : 'auto',
}));

useScrollMode.subscribe(({ mode }) => setPreference('scrolling', mode));

const gestures = new WheelGestures();

export function gestureOf(event: WheelEvent): WheelGesture {
  return gestures.classify(event, useScrollMode.getState().mode, devicePixelRatio);
}
