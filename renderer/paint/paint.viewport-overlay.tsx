import type { ReactNode } from 'react';
import type { ViewGeometry } from '../viewport/view-geometry';
import { Cursor } from './cursor';
import { DropTarget } from './decal/drop-target';
import { Handle } from './decal/handle';
import { PathOverlay } from './path/path-overlay';
import { StencilOverlay } from './stencil/stencil-overlay';
import { Toolbar } from './toolbar';

export function Overlay({ view }: { view: ViewGeometry }): ReactNode {
  return (
    <>
      <StencilOverlay view={view} />
      <PathOverlay view={view} />
      <Cursor view={view} />
      <Handle view={view} />
      <DropTarget view={view} />
      <Toolbar />
    </>
  );
}
