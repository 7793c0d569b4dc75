import { useEffect } from 'react';
import { putOn, useLibrary } from './library-store';

const TARGETS = '.texture-view, .stack';

/** Takes an item that is dropped on the 2D view, or on the stack, where it goes above the row under the pointer. */
export function useItemDrops(): void {
  const dragged = useLibrary((library) => library.dragged);
  useEffect(() => {
    if (!dragged) return;
    const controller = new AbortController();
    const { signal } = controller;
    const within = ({ target }: DragEvent, selector: string): HTMLElement | null =>
      target instanceof Element ? target.closest(selector) : null;
    const takes = (event: DragEvent): boolean => !event.defaultPrevented && within(event, TARGETS) !== null;
    function drop(event: DragEvent): void {
      if (!dragged || !takes(event)) return;
      event.preventDefault();
      putOn(dragged, { place: { relation: 'above', layerId: within(event, '[data-layer]')?.dataset.layer } });
    }
    for (const name of ['dragenter', 'dragover'] as const) {
      addEventListener(name, (event) => takes(event) && event.preventDefault(), { signal });
    }
    addEventListener('drop', drop, { signal });
    return () => controller.abort();
  }, [dragged]);
}
