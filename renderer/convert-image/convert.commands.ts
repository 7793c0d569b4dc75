import type { Command } from '../commands/command';
import { showPanel } from '../store/layout';

export const commands: Command[] = [
  {
    id: 'tools.convert',
    label: 'Convert an image…',
    menu: 'Tools',
    order: 50,
    run: () => showPanel('dialog', 'convert'),
  },
];
