import type { Size } from '@shared/image/image';
import { currentProject } from '../store/document';
import { useDrafts } from '../store/drafts';
import { watch } from '../store/watch';
import { keepAltFromMenuBar } from './alt-key';
import { keepCompared } from './compare/comparison';
import { FRAME_STORES, frameInputs } from './frame';
import { listenForNavigation } from './navigation';
import { RenderLoop } from './render-loop';
import { panesOf } from './panes';
import { offerPanoramasToScene } from './scene/offer-environment';
import { keepStaged, useStaging } from './staging';
import { keepTileNeeds } from './tile-needs';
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

/** Starts drawing the 3D view on a canvas and listening to its input. Returns a function that stops both. */
export function attach(canvas: HTMLCanvasElement, onResize: (size: Size) => void): () => void {
  const loop = new RenderLoop(canvas);
  const listening = new AbortController();
  const { signal } = listening;
  const sizeOf = (): Size => ({ width: canvas.clientWidth, height: canvas.clientHeight });
  const [findTileNeeds, stopTileNeeds] = keepTileNeeds(() => currentGeometry(sizeOf()));
  const observer = new ResizeObserver(() => {
    loop.resize(sizeOf());
    onResize(sizeOf());
    findTileNeeds();
  });
  observer.observe(canvas);
  listenForNavigation(canvas, () => currentGeometry(sizeOf()), signal);
  keepAltFromMenuBar(signal);
  // A drag anywhere in the window may change the frame, such as one on a slider.
  addEventListener('pointermove', ({ buttons }) => buttons > 0 && loop.expectMotion(), {
    signal,
    capture: true,
  });
  canvas.addEventListener('wheel', () => loop.expectMotion(), { signal, passive: true });
  const stops = [
    ...keepStaged(),
    keepCompared(),
    stopTileNeeds,
    offerPanoramasToScene(),
    useDrafts.subscribe(({ wanted }, previous) => previous.wanted && !wanted && loop.endDrafts()),
    watch(FRAME_STORES, frameInputs, () => loop.invalidate()),
  ];
  return () => {
    stops.forEach((stop) => stop());
    observer.disconnect();
    listening.abort();
    loop.stop();
  };
}
