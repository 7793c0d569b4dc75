import { useMemo, useState, type ReactNode } from 'react';
import { counted } from '@shared/problems/counted';
import type { Panel } from '../shell/panel';
import { useMaterialSummary } from '../store/selection';
import { usePictures } from './pictures';
import { layOut, type ImageLayout } from './placement';
import { Readout } from './readout';
import { useShownImage, type ShownImage } from './shown-image';
import { originOf, useTileNeedsOf } from './shown-tiles';
import { TileNumbers } from './tile-numbers';
import { Toolbar } from './toolbar';
import { useTextureTool, type TextureOverlay } from './tools';
import { useDrawing } from './use-drawing';
import { useNavigation } from './use-navigation';
import { useViewSize } from './use-view-size';
import { useWireframe } from './use-wireframe';
import { useTextureView } from './view-store';
import './texture-view.css';

const OVERLAYS = import.meta.glob<{ Overlay: TextureOverlay }>('../**/*.texture-overlay.tsx', {
  eager: true,
});

const NO_WEBGL = 'The 2D view needs WebGL 2. Update the graphics driver, or turn on hardware acceleration.';

function SizeNote({ shown: { id, size, parts } }: { shown: ShownImage }): ReactNode {
  const [width, height] = useMaterialSummary((material) => [material.width, material.height]);
  if (parts[0].tile !== undefined) {
    return (
      <span
        className="muted"
        title="Each tile is shown at the detail that the views need. The export has its full size."
      >
        {counted(parts.length, 'UDIM tile')}
      </span>
    );
  }
  const isReduced = ['channel', 'mask'].includes(id) && size.width < width;
  return (
    <span
      className="muted"
      title={isReduced ? 'Raise View > Preview size to see every texel.' : 'The size in texels.'}
    >
      {size.width} × {size.height}
      {isReduced && `, previewing ${width} × ${height}`}
    </span>
  );
}

function TextureView(): ReactNode {
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const [pointer, setPointer] = useState<[number, number]>();
  const view = useViewSize(canvas?.parentElement ?? null);
  const visible = view.width > 0 && view.height > 0;
  const { components, tiled: repeats, camera, wireframe: wantsWires } = useTextureView();
  const hasTool = useTextureTool(({ tool }) => tool !== undefined);
  const shown = useShownImage(visible);
  const hidesWires = usePictures((pictures) => pictures[shown.id]?.hidesWireframe);
  const wireframe = useWireframe(visible && wantsWires && !hidesWires, shown.uvSet);
  const { parts } = shown;
  const tiled = repeats && parts[0].tile === undefined;
  const layout = useMemo(
    () => layOut(view, shown.size, tiled, camera, shown.parts.map(originOf)),
    [view, shown, tiled, camera],
  );
  useTileNeedsOf(parts, visible ? layout : undefined);
  const frame = useMemo(
    () => ({ layout, shown, components, tiled, wireframe }),
    [layout, shown, components, tiled, wireframe],
  );
  const canDraw = useDrawing(canvas, visible ? frame : undefined);
  const layoutNow = (): ImageLayout =>
    layOut(view, shown.size, tiled, useTextureView.getState().camera, parts.map(originOf));
  const handlers = useNavigation(canvas, layoutNow, setPointer);

  // The middle of the screen's pixel, which is where the shader reads.
  const centered = pointer?.map((at) => (Math.floor(at * view.ratio) + 0.5) / view.ratio);
  const uv = centered && layout.uvFromPixel(centered[0], centered[1]);
  const part =
    uv &&
    parts.find((each) => tiled || originOf(each).every((start, axis) => Math.floor(uv[axis]) === start));
  const message = canDraw ? parts.every(({ image }) => !image) && shown.absence : NO_WEBGL;
  return (
    <>
      <Toolbar {...{ shown, layout }} />
      <div className="texture-view grow" data-tool={hasTool}>
        <canvas
          ref={setCanvas}
          tabIndex={0}
          aria-label="2D view"
          style={{ width: layout.canvas.width / view.ratio, height: layout.canvas.height / view.ratio }}
          {...handlers}
        />
        <div className="texture-overlays">
          {visible && <TileNumbers layout={layout} tiles={parts} />}
          {message && <p className="empty">{message}</p>}
          {visible &&
            Object.entries(OVERLAYS).map(([path, { Overlay }]) => <Overlay key={path} view={layout} />)}
        </div>
      </div>
      <div className="texture-readout row">
        {part ? <Readout {...{ part, uv }} values={shown.values} /> : <SizeNote shown={shown} />}
      </div>
    </>
  );
}

export const panel: Panel = {
  id: '2d',
  label: '2D',
  help: 'One channel, mask or map, under the UV wireframe.',
  dock: 'center',
  order: 20,
  gestures: {
    Pan: 'Drag, two fingers, or the arrow keys',
    Zoom: 'Wheel, pinch, or + and -',
    'One texel a pixel': '0',
    Fit: 'Double-click, or F',
  },
  Component: TextureView,
};
