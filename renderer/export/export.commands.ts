import type { Command } from '../commands/command';
import { currentProject } from '../store/document';
import { showPanel } from '../store/layout';
import { exportNow } from './run-export';

const openDialog = (): void => showPanel('dialog', 'export');

export const commands: Command[] = [
  { id: 'file.export', label: 'Export…', menu: 'File', order: 30, shortcut: 'Mod+E', run: openDialog },
  {
    id: 'file.export-again',
    label: 'Export again',
    menu: 'File',
    order: 31,
    shortcut: ['F8', 'Mod+Shift+E'],
    run: () => (currentProject().export.folder ? exportNow() : openDialog()),
  },
];
