import type { Command } from '../commands/command';
import { PREVIEW_SIDES, setPreviewSide, usePreview } from '../store/preview';
import { showPanel, useLayout } from '../store/layout';
import { panelsOf } from './panel';

const CENTER_KEYS: Record<string, string> = { '3d': '1', '2d': '2', split: '3' };

export function centerChoices(): { id: string; label: string; help?: string }[] {
  const views = panelsOf('center');
  return views.toSpliced(2, 0, {
    ...views[0],
    id: 'split',
    label: '3D and 2D',
    help: 'Both views, side by side.',
  });
}

export const commands = (): Command[] => [
  ...centerChoices().map(({ id, label }): Command => ({
    id: `view.center.${id}`,
    label,
    menu: 'View',
    order: 1,
    shortcut: CENTER_KEYS[id],
    checked: () => useLayout.getState().center === id,
    run: () => useLayout.setState({ center: id }),
  })),
  ...[...panelsOf('inspector'), ...panelsOf('shelf')]
    .filter(({ isTransient }) => !isTransient)
    .map(({ id, label, dock }): Command => ({
      id: `view.${dock}.${id}`,
      label,
      menu: 'View/Panel',
      order: 90,
      run: () => showPanel(dock, id),
    })),
  {
    id: 'view.shelf',
    label: 'Shelf',
    menu: 'View',
    order: 91,
    shortcut: 'Mod+J',
    checked: () => useLayout.getState().shelfOpen,
    run: () => useLayout.setState(({ shelfOpen }) => ({ shelfOpen: !shelfOpen })),
  },
  ...PREVIEW_SIDES.map((side): Command => ({
    id: `view.preview-side.${side}`,
    label: `Up to ${side}`,
    menu: 'View/Preview size',
    order: 92,
    checked: () => usePreview.getState().maxSide === side,
    run: () => setPreviewSide(side),
  })),
];
