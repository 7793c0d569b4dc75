import type { Command } from '../commands/command';
import { showPanel, useLayout } from '../store/layout';
import { fitView, toggleTiled, toggleWireframe, useTextureView } from './view-store';

function inView(action: () => void): () => void {
  return () => {
    showPanel('center', '2d');
    action();
  };
}

const menu = 'View/2D view';

export const commands: Command[] = [
  {
    id: 'texture-view.fit',
    label: 'Fit the texture',
    menu,
    order: 80,
    shortcut: 'F',
    enabled: () => ['2d', 'split'].includes(useLayout.getState().center),
    run: fitView,
  },
  {
    id: 'texture-view.tiled',
    label: 'Tiled',
    menu,
    order: 81,
    checked: () => useTextureView.getState().tiled,
    run: inView(toggleTiled),
  },
  {
    id: 'texture-view.wireframe',
    label: 'UV wireframe',
    menu,
    order: 82,
    checked: () => useTextureView.getState().wireframe,
    run: inView(toggleWireframe),
  },
];
