import type { KeyboardEvent, PointerEvent } from 'react';
import { toDecimals } from '@shared/math/rounding';
import { clamp } from '@shared/math/scalar';

const ARROWS: Readonly<Record<string, [number, number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

/** Clamps a value to the range, and rounds it to the precision of the number fields. */
export function tidy(value: number, min = 0, max = 1): number {
  return toDecimals(clamp(value, min, max), 3);
}

/** Where the pointer is in a graph, from (0, 0) at its bottom left to (1, 1) at its top right. */
export function pointIn(graph: Element, { clientX, clientY }: PointerEvent): [number, number] {
  const { left, bottom, width, height } = graph.getBoundingClientRect();
  return [(clientX - left) / width, (bottom - clientY) / height];
}

/** How far an arrow key moves a handle. It takes the key from the editor's shortcuts. */
export function nudgeOf(event: KeyboardEvent): [number, number] | undefined {
  const arrow = ARROWS[event.key];
  if (!arrow) return undefined;
  event.preventDefault();
  const step = event.shiftKey ? 0.1 : 0.01;
  return [step * arrow[0], step * arrow[1]];
}
