import type { Command } from '../commands/command';
import { showPanel } from '../store/layout';
import { useBake } from './bake-store';
import { canBake, runBake } from './run-bake';

export const commands: Command[] = [
  {
    id: 'bake.settings',
    label: 'Bake settings',
    menu: 'Mesh',
    order: 30,
    run: () => showPanel('inspector', 'bake'),
  },
  {
    id: 'bake.run',
    label: 'Bake',
    menu: 'Mesh',
    order: 31,
    shortcut: 'Mod+B',
    enabled: canBake,
    run: runBake,
  },
  {
    id: 'bake.cancel',
    label: 'Cancel the bake',
    enabled: () => useBake.getState().running !== undefined,
    run: () => useBake.getState().running?.cancel(),
  },
];
