import { create } from 'zustand';
import { preference, setPreference } from '../host/preferences';

export interface DockLayout {
  /** The id of the panel that each dock shows. The center also takes `split`, for 3D beside 2D. */
  center: string;
  inspector: string;
  shelf: string;
  shelfOpen: boolean;
  dialog?: string;
  isHistoryOpen?: boolean;
}

export const useLayout = create<DockLayout>(() => ({
  center: preference('center', '3d'),
  inspector: 'layer',
  shelf: 'library',
  shelfOpen: preference('shelfOpen', true),
}));

useLayout.subscribe((layout, previous) => {
  for (const key of ['center', 'shelfOpen'] as const) {
    if (layout[key] !== previous[key]) setPreference(key, layout[key]);
  }
});

export type Dock = 'center' | 'inspector' | 'shelf' | 'dialog';

/** Brings a panel into view. */
export function showPanel(dock: Dock, id: string): void {
  const isInSplit =
    dock === 'center' && useLayout.getState().center === 'split' && (id === '3d' || id === '2d');
  if (!isInSplit) useLayout.setState({ [dock]: id, ...(dock === 'shelf' && { shelfOpen: true }) });
}

export function closeDialog(): void {
  useLayout.setState({ dialog: undefined });
}
