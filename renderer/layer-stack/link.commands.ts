import { linkLayer } from '@shared/layers/edits/links';
import type { Command } from '../commands/command';
import { currentProject, edit } from '../store/document';
import { editLayer, selectedLayer, selectedMaterial } from '../store/selection';

export const commands: Command[] = [
  {
    id: 'layer.link',
    label: 'Show on all materials',
    menu: 'Layer',
    order: 50,
    enabled: () => selectedLayer() !== undefined && currentProject().materials.length > 1,
    run: () =>
      edit('Link layer', (project) => {
        const layer = selectedLayer(project);
        if (layer) linkLayer(project.materials, selectedMaterial(project), layer.id, project.materials);
      }),
  },
  {
    id: 'layer.unlink',
    label: 'Unlink from other materials',
    menu: 'Layer',
    order: 51,
    enabled: () => selectedLayer()?.link !== undefined,
    run: () => editLayer('Unlink layer', (layer) => delete layer.link),
  },
];
