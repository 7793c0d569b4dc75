import type { Size } from '@shared/image/image';
import { currentProject } from '../store/document';
import { useDrafts } from '../store/drafts';
import { watch } from '../store/watch';
import { keepCompared } from './compare/comparison';
import { FRAME_STORES, frameInputs } from './frame';
import { listenForNavigation } from './navigation';
import { Painter } from './painter';
import { panesOf } from './panes';
import { keepStaged, useStaging } from './staging';
import { viewGeometryOf, type ViewGeometry } from './view-geometry';
import { useView } from './view-settings';

/** Undefined while the view is hidden or has no mesh. */
export function currentGeometry({ width, height }: Size): ViewGeometry | undefined {
  const { staged } = useStaging.getState();
  const [pane] = panesOf(useView.getState());
  if (!staged || width * height === 0) return undefined;
  return viewGeometryOf(
    currentProject().scene.camera,
    staged.sphere,
    { width: width * pane.width, height },
    Math.round(1 / pane.width),
  );
}

/** Makes the canvas the 3D view, and gives a function that undoes that. */
export function attach(canvas: HTMLCanvasElement, onResize: (size: Size) => void): () => void {
  const painter = new Painter(canvas);
  const listening = new AbortController();
  const { signal } = listening;
  const sizeOf = (): Size => ({ width: canvas.clientWidth, height: canvas.clientHeight });
  const observer = new ResizeObserver(() => {
    painter.resize(sizeOf());
    onResize(sizeOf());
  });
  observer.observe(canvas);
  listenForNavigation(canvas, () => currentGeometry(sizeOf()), signal);
  // A drag anywhere may be changing the picture, as one on a slider does.
  addEventListener('pointermove', ({ buttons }) => buttons > 0 && painter.expectMotion(), {
    signal,
    capture: true,
  });
  canvas.addEventListener('wheel', () => painter.expectMotion(), { signal, passive: true });
  const stops = [
    ...keepStaged(),
    keepCompared(),
    useDrafts.subscribe(({ wanted }, previous) => previous.wanted && !wanted && painter.endDrafts()),
    watch(FRAME_STORES, frameInputs, () => painter.invalidate()),
  ];
  return () => {
    stops.forEach((stop) => stop());
    observer.disconnect();
    listening.abort();
    painter.stop();
  };
}
