import { basename, dirname } from '@shared/files/paths';
import type { Command } from '../commands/command';
import { FILE_FILTERS } from '../host/file-filters';
import { desktop, startup } from '../host/host';
import { choose } from '../store/choose-files';
import { showPanel } from '../store/layout';
import { openPaths, sampleTitle } from './open';
import { recentFiles } from './recent';
import { save, saveAs } from './save';

export const commands = (): Command[] => [
  {
    id: 'file.new',
    label: 'New…',
    menu: 'File',
    order: 1,
    // A browser keeps Ctrl+N for itself.
    shortcut: desktop ? 'Mod+N' : 'Alt+N',
    run: () => showPanel('dialog', 'new-project'),
  },
  {
    id: 'file.open',
    label: 'Open…',
    menu: 'File',
    order: 2,
    shortcut: 'Mod+O',
    async run() {
      const title = 'Open a project, a mesh or images';
      const { font: _, ...filters } = FILE_FILTERS;
      await openPaths(await choose({ mode: 'open-files', title, filters: Object.values(filters) }));
    },
  },
  {
    id: 'file.open-folder',
    label: 'Open a folder of maps…',
    menu: 'File',
    order: 3,
    shortcut: 'Mod+Shift+O',
    run: async () => openPaths(await choose({ mode: 'open-folder', title: 'Open a folder of maps' })),
  },
  ...recentFiles().map((path): Command => ({
    id: `file.recent.${path}`,
    label: `${basename(path)}, in ${basename(dirname(path))}`,
    menu: 'File/Open recent',
    order: 4,
    run: () => openPaths([path]),
  })),
  ...startup.samples.map((path): Command => ({
    id: `file.sample.${basename(path)}`,
    label: sampleTitle(path),
    menu: 'File/Open a sample',
    order: 5,
    run: () => openPaths([path]),
  })),
  { id: 'file.save', label: 'Save', menu: 'File', order: 20, shortcut: 'Mod+S', run: save },
  { id: 'file.save-as', label: 'Save as…', menu: 'File', order: 21, shortcut: 'Mod+Shift+S', run: saveAs },
];
