import type { ReactNode } from 'react';
import type { ViewGeometry } from '../viewport/view-geometry';
import { Cursor } from './cursor';
import { DropTarget } from './decal/drop-target';
import { Handle } from './decal/handle';
import { Toolbar } from './toolbar';

export function Overlay({ view }: { view: ViewGeometry }): ReactNode {
  return (
    <>
      <Cursor view={view} />
      <Handle view={view} />
      <DropTarget view={view} />
      <Toolbar />
    </>
  );
}
