import type { ReactFlowInstance, Rect } from '@xyflow/react';
import { useEffect, type RefObject } from 'react';
import type { Point } from '@shared/layers/stack/node-graph/graph';
import { useGraphView } from './graph-view';

export const FIT_OPTIONS = { maxZoom: 1, padding: '16px' } as const;

type Flow = Pick<ReactFlowInstance, 'screenToFlowPosition' | 'getNodesBounds' | 'fitView'>;

let mounted: { flow: Flow; element: HTMLElement } | undefined;
let lastPointer = { x: 0, y: 0 };

/** What commands need to know of the canvas that is showing. Positions are the graph's own. */
export const canvas = {
  /** In the window. It is the canvas's middle while the pointer is elsewhere. */
  pointerOnScreen(): { x: number; y: number } {
    const { left, right, top, bottom } = mounted?.element.getBoundingClientRect() ?? new DOMRect();
    const { x, y } = lastPointer;
    return x > left && x < right && y > top && y < bottom
      ? lastPointer
      : { x: (left + right) / 2, y: (top + bottom) / 2 };
  },
  toGraph(onScreen: { x: number; y: number }): Point {
    const { x, y } = mounted?.flow.screenToFlowPosition(onScreen) ?? onScreen;
    return [Math.round(x), Math.round(y)];
  },
  pointer: (): Point => canvas.toGraph(canvas.pointerOnScreen()),
  boundsOf: (ids: string[]): Rect => mounted?.flow.getNodesBounds(ids) ?? new DOMRect(),
  /** Shows the selection, or else everything. */
  fit(): void {
    const nodes = useGraphView.getState().selected.map((id) => ({ id }));
    void mounted?.flow.fitView({ ...FIT_OPTIONS, ...(nodes.length > 1 && { nodes }) });
  },
};

/** Connects `canvas`, and notes whether the artist is working in it. */
export function useCanvasAccess(flow: Flow, root: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    if (root.current) mounted = { flow, element: root.current };
    addEventListener(
      'pointermove',
      ({ clientX, clientY }) => (lastPointer = { x: clientX, y: clientY }),
      options,
    );
    addEventListener(
      'pointerdown',
      ({ target }) => {
        // Menus and dialogs lie outside the docks, and leave it as it is.
        const dock = (target as Element).closest?.('.dock');
        if (dock)
          useGraphView.setState({ isActive: dock.querySelector('.graph-editor, .node-inspector') !== null });
      },
      options,
    );
    return () => {
      listening.abort();
      mounted = undefined;
    };
  }, [flow, root]);
}
