import type { ReactNode } from 'react';
import { useLayout } from '../store/layout';
import type { TexturePlacement } from '../texture-view/placement';
import { Cursor } from './cursor';
import { Toolbar } from './toolbar';

export function Overlay({ view }: { view: TexturePlacement }): ReactNode {
  const isAlone = useLayout(({ center }) => center !== 'split');
  return (
    <>
      <Cursor view={view} />
      {isAlone && <Toolbar />}
    </>
  );
}
