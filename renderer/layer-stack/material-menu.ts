import { menuAction } from '../commands/menus';
import type { MenuEntry } from '../controls/menu';
import { currentProject, edit } from '../store/document';
import { showPanel } from '../store/layout';
import { editMaterial, selectedMaterial, selectMaterial } from '../store/selection';
import { canPaste, copyLayers, pasteLayers } from './clipboard';
import { useStackView } from './stack-view';

export function removeMaterial(id: string): void {
  edit('Delete material', (project) => {
    project.materials = project.materials.filter((material) => material.id !== id);
    project.bake.results = project.bake.results.filter((result) => result.material !== id);
  });
  selectMaterial(selectedMaterial().id);
}

/** The context menu of the selected material's row. */
export function materialMenu(): MenuEntry[] {
  const { id, layers } = selectedMaterial();
  const hasLayers = layers.length > 0;
  return [
    { label: 'Rename', run: () => useStackView.setState({ isRenamingMaterial: true }) },
    { label: 'Size and shading', run: () => showPanel('inspector', 'material') },
    'separator',
    { label: 'Copy all layers', enabled: hasLayers, run: () => copyLayers(layers) },
    { label: 'Paste layers', enabled: canPaste(), run: pasteLayers },
    menuAction('library.save'),
    'separator',
    {
      label: 'Delete all layers',
      enabled: hasLayers,
      run: () => editMaterial('Delete all layers', (material) => (material.layers = [])),
    },
    {
      label: 'Delete material',
      help: 'Its part of the mesh then shows the first material.',
      enabled: currentProject().materials.length > 1,
      run: () => removeMaterial(id),
    },
  ];
}
