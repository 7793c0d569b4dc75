import type { ReactNode } from 'react';
import { useLayout } from '../store/layout';
import type { TexturePlacement } from '../texture-view/placement';
import { Cursor } from './cursor';
import { PathOverlay } from './path/path-overlay';
import { StencilOverlay } from './stencil/stencil-overlay';
import { Toolbar } from './toolbar';

export function Overlay({ view }: { view: TexturePlacement }): ReactNode {
  const isAlone = useLayout(({ center }) => center !== 'split');
  return (
    <>
      <StencilOverlay view={view} />
      <PathOverlay view={view} />
      <Cursor view={view} />
      {isAlone && <Toolbar />}
    </>
  );
}
