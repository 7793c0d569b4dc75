import type { ComponentType } from 'react';
import type { Dock } from '../store/layout';

type Gestures = Readonly<Record<string, string>>;

/** A file `NAME.panel.tsx` exports one as `panel`. */
export interface Panel {
  id: string;
  label: string;
  /** The tooltip of its tab. */
  help?: string;
  /** A `center` panel stays mounted while hidden. A `dialog` panel renders its own Dialog. */
  dock: Dock;
  order?: number;
  /** It has a tab only while it shows. */
  isTransient?: boolean;
  /** The shelf is taller while it shows. */
  isTall?: boolean;
  /** What the pointer does in it, for the list of shortcuts: the action, then the gesture. */
  gestures?: Gestures | (() => Gestures);
  Component: ComponentType;
}

const modules = import.meta.glob<{ panel: Panel }>('../**/*.panel.tsx', { eager: true });

const LAST = 1000;

export function allPanels(): Panel[] {
  return Object.values(modules)
    .map(({ panel }) => panel)
    .sort((a, b) => (a.order ?? LAST) - (b.order ?? LAST));
}

export function panelsOf(dock: Dock): Panel[] {
  return allPanels().filter((panel) => panel.dock === dock);
}
