import { useEffect, useEffectEvent, useRef, type DOMAttributes } from 'react';
import { isPrimaryPress } from '../controls/pointer-buttons';
import { gestureOf } from '../controls/scroll-mode';
import { panned, scaledZoom, zoomedTo, type ImageLayout, type TextureCamera } from './placement';
import { useTextureTool, type TextureTool } from './tools';
import { fitView, useTextureView } from './view-store';

const ZOOM_PER_WHEEL_PIXEL = 0.0025;
const PIXELS_PER_ARROW = 40;

const ARROWS: Readonly<Record<string, [number, number] | undefined>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function setCamera(camera: TextureCamera): void {
  useTextureView.setState({ camera });
}

/** `layoutNow` is asked at each event, since several may come before React draws again. */
export function useNavigation(
  canvas: HTMLCanvasElement | null,
  layoutNow: () => ImageLayout,
  onHover: (pixel: [number, number] | undefined) => void,
): DOMAttributes<HTMLCanvasElement> {
  const drag = useRef<{ tool?: TextureTool; pointerId: number; x: number; y: number }>(undefined);

  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    const layout = layoutNow();
    const gesture = gestureOf(event);
    if (gesture.kind === 'pan') return setCamera(panned(layout, gesture.right, gesture.down));
    if (event.deltaY === 0) return;
    const next =
      gesture.kind === 'pinch'
        ? layout.zoom * gesture.factor
        : scaledZoom(layout.zoom, Math.exp(-gesture.pixels * ZOOM_PER_WHEEL_PIXEL));
    setCamera(zoomedTo(layout, next, event.offsetX, event.offsetY));
  });
  useEffect(() => {
    const listening = new AbortController();
    // React's own listener is passive, and could not keep a pinch from zooming the page.
    canvas?.addEventListener('wheel', (event) => onWheel(event), {
      passive: false,
      signal: listening.signal,
    });
    return () => listening.abort();
  }, [canvas]);

  function release({ nativeEvent }: { nativeEvent: PointerEvent }): void {
    if (drag.current?.pointerId !== nativeEvent.pointerId) return;
    drag.current.tool?.up?.(nativeEvent, layoutNow());
    drag.current = undefined;
  }

  return {
    onPointerDown({ nativeEvent: event, currentTarget }) {
      if (drag.current) return;
      const { tool } = useTextureTool.getState();
      const isTaken = isPrimaryPress(event) && !event.altKey && tool?.down(event, layoutNow());
      drag.current = {
        tool: isTaken ? tool : undefined,
        pointerId: event.pointerId,
        x: event.clientX,
        y: event.clientY,
      };
      currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove({ nativeEvent: event }) {
      const held = drag.current;
      onHover([event.offsetX, event.offsetY]);
      if (!held) return useTextureTool.getState().tool?.hover?.(event, layoutNow());
      if (held.pointerId !== event.pointerId) return;
      if (held.tool) return held.tool.move?.(event, layoutNow());
      setCamera(panned(layoutNow(), event.clientX - held.x, event.clientY - held.y));
      Object.assign(held, { x: event.clientX, y: event.clientY });
    },
    onPointerUp: release,
    onPointerCancel: release,
    onPointerLeave() {
      onHover(undefined);
      useTextureTool.getState().tool?.leave?.();
    },
    onDoubleClick: () => useTextureTool.getState().tool ?? fitView(),
    onContextMenu: (event) => event.preventDefault(),
    onKeyDown(event) {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const layout = layoutNow();
      const arrow = ARROWS[event.key];
      if (arrow) setCamera(panned(layout, PIXELS_PER_ARROW * arrow[0], PIXELS_PER_ARROW * arrow[1]));
      else if (['+', '=', '-'].includes(event.key))
        setCamera(zoomedTo(layout, scaledZoom(layout.zoom, event.key === '-' ? 0.5 : 2)));
      else if (event.key === '0') setCamera(zoomedTo(layout, 1));
      else if (event.key.toLowerCase() === 'f') fitView();
      else return;
      event.preventDefault();
    },
  };
}
