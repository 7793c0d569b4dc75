import type { Command } from '../commands/command';
import { currentProject } from '../store/document';
import { showPanel } from '../store/layout';
import { writeAtlasNow } from './atlas-actions';

export const commands: Command[] = [
  { id: 'tools.atlas', label: 'Atlas…', menu: 'Tools', order: 20, run: () => showPanel('dialog', 'atlas') },
  {
    id: 'tools.atlas-again',
    label: 'Write the atlas again',
    menu: 'Tools',
    order: 21,
    enabled: () => currentProject().atlas.inputs.length > 0,
    run: writeAtlasNow,
  },
];
