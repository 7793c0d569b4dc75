import type { Command } from '../commands/command';
import { currentProject } from '../store/document';
import { showPanel } from '../store/layout';
import { usePreview } from '../store/preview';
import { selectedMaterial } from '../store/selection';
import { showAllParts, useHiddenParts, useOutlinerToggle } from '../viewport/hidden-parts';
import { entriesOf, slotMaterialsOf, toggleIsolation } from './entries';

function isolateSelectedMaterial(): void {
  const { mesh } = usePreview.getState();
  const materials = mesh ? entriesOf(mesh, slotMaterialsOf(currentProject(), mesh.slots)).materials : [];
  const entry = materials.find(({ materialIds }) => materialIds.includes(selectedMaterial().id));
  if (entry)
    toggleIsolation(
      entry,
      materials.flatMap(({ parts }) => parts),
    );
}

export const commands: Command[] = [
  {
    id: 'view.outliner',
    label: 'Outliner',
    menu: 'View/Parts',
    order: 13,
    shortcut: 'O',
    checked: () => useOutlinerToggle.getState().isOpen,
    run() {
      useOutlinerToggle.setState(({ isOpen }) => ({ isOpen: !isOpen }));
      showPanel('center', '3d');
    },
  },
  {
    id: 'view.isolate-material',
    label: 'Isolate the selected material',
    menu: 'View/Parts',
    order: 14,
    shortcut: 'Q',
    enabled: () => currentProject().materials.length > 1,
    run: isolateSelectedMaterial,
  },
  {
    id: 'view.show-all-parts',
    label: 'Show all parts',
    menu: 'View/Parts',
    order: 15,
    shortcut: 'Shift+Q',
    enabled: () => useHiddenParts.getState().names.length > 0,
    run: showAllParts,
  },
];
