import type { Command } from '../commands/command';
import { showPanel } from '../store/layout';

export const commands: Command[] = [
  {
    id: 'library.save',
    label: 'Save to the library…',
    menu: 'Layer',
    order: 60,
    run: () => showPanel('dialog', 'save-to-library'),
  },
];
