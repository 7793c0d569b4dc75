import { redo, undo, useDocument } from '../store/document';
import { showPanel, useLayout } from '../store/layout';
import type { Command } from './command';

function named(verb: string, steps: readonly { label: string }[]): string {
  const label = steps.at(-1)?.label;
  return label ? `${verb} ${label[0].toLowerCase()}${label.slice(1)}` : verb;
}

export const commands: Command[] = [
  {
    id: 'edit.undo',
    label: () => named('Undo', useDocument.getState().undoSteps),
    menu: 'Edit',
    order: 1,
    shortcut: 'Mod+Z',
    enabled: () => useDocument.getState().undoSteps.length > 0,
    run: undo,
  },
  {
    id: 'edit.redo',
    label: () => named('Redo', useDocument.getState().redoSteps),
    menu: 'Edit',
    order: 2,
    shortcut: ['Mod+Shift+Z', 'Mod+Y'],
    enabled: () => useDocument.getState().redoSteps.length > 0,
    run: redo,
  },
  {
    id: 'edit.history',
    label: 'History…',
    menu: 'Edit',
    order: 3,
    run: () => useLayout.setState({ isHistoryOpen: true }),
  },
  {
    id: 'edit.preferences',
    label: 'Preferences…',
    menu: 'Edit',
    order: 90,
    shortcut: 'Mod+,',
    run: () => showPanel('dialog', 'preferences'),
  },
  {
    id: 'help.palette',
    label: 'Find a command or setting…',
    menu: 'Help',
    order: 1,
    shortcut: 'Mod+K',
    run: () => showPanel('dialog', 'palette'),
  },
  {
    id: 'help.shortcuts',
    label: 'Keyboard and mouse…',
    menu: 'Help',
    order: 2,
    shortcut: ['F1', '?'],
    run: () => showPanel('dialog', 'shortcuts'),
  },
];
