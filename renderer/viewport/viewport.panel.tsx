import { useEffect, useRef, useState, type ComponentType, type ReactNode } from 'react';
import type { Size } from '@shared/image/image';
import type { Panel } from '../shell/panel';
import { useProject } from '../store/document';
import { useJobs } from '../store/jobs';
import { attach, currentGeometry } from './attach';
import { CompareBar } from './compare/compare-bar';
import { activeTool, useExtensions } from './extensions';
import { gestures } from './navigation';
import { useRenderLoop } from './render-loop';
import { PaneLabels } from './pane-labels';
import { useStaging } from './staging';
import { Toolbar } from './toolbar';
import type { ViewGeometry } from './view-geometry';
import { useView } from './view-settings';
import './remember-view';
import './viewport.css';

const OVERLAYS = import.meta.glob<ComponentType<{ view: ViewGeometry }>>('../**/*.viewport-overlay.tsx', {
  eager: true,
  import: 'Overlay',
});

const MESSAGES = {
  empty: 'There is no mesh to show. The Problems panel says why, and the Mesh menu has others.',
  lost: 'The graphics driver was reset. The view comes back in a moment, and your project is unchanged.',
  unsupported: 'This view needs WebGL2 with float targets. Update the graphics driver, or use veneer render.',
};

function Overlays({ size }: { size: Size }): ReactNode {
  // The geometry follows these three.
  useProject(({ scene }) => scene.camera);
  useStaging(({ staged }) => staged);
  useView();
  const view = currentGeometry(size);
  return view && Object.entries(OVERLAYS).map(([path, Overlay]) => <Overlay key={path} view={view} />);
}

function Message(): ReactNode {
  const state = useRenderLoop((loop) => loop.state);
  const isBusy = useJobs(({ busy }) => busy > 0);
  if (state === 'drawn') return null;
  return (
    <div className="viewport-message" role="status">
      <p className="empty">{state === 'empty' && isBusy ? 'Loading…' : MESSAGES[state]}</p>
    </div>
  );
}

function Viewport(): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [size, setSize] = useState<Size>({ width: 0, height: 0 });
  const comparing = useView((view) => view.comparing);
  const cursor = useExtensions((state) => activeTool(state)?.cursor);
  const hint = useExtensions(({ picker }) => picker?.hint);
  useEffect(() => attach(canvas.current as HTMLCanvasElement, setSize), []);
  return (
    <>
      <Toolbar />
      {comparing && <CompareBar />}
      <div className="viewport grow">
        <canvas ref={canvas} tabIndex={0} aria-label="3D view" style={{ cursor }} />
        <PaneLabels />
        <Overlays size={size} />
        {hint && (
          <p className="viewport-hint" role="status">
            {hint}
          </p>
        )}
        <Message />
      </div>
    </>
  );
}

export const panel: Panel = {
  id: '3d',
  label: '3D',
  help: 'The lit mesh. F1 lists how to move the camera and the light.',
  dock: 'center',
  order: 10,
  gestures,
  Component: Viewport,
};
