import type { Command } from '../commands/command';
import { showCompression } from './compression-picture';
import { isCompressionShown, stepLevel } from './compression-store';

const menu = 'View/2D view';

export const commands: Command[] = [
  {
    id: 'texture-view.compression',
    label: 'Mips and compression',
    menu,
    order: 90,
    run: () => showCompression(),
  },
  {
    id: 'texture-view.larger-level',
    label: 'Larger mip level',
    menu,
    order: 91,
    shortcut: ',',
    enabled: isCompressionShown,
    run: () => stepLevel(-1),
  },
  {
    id: 'texture-view.smaller-level',
    label: 'Smaller mip level',
    menu,
    order: 92,
    shortcut: '.',
    enabled: isCompressionShown,
    run: () => stepLevel(1),
  },
];
