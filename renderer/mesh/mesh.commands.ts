import { materialOfSlot } from '@shared/layers/stack/material-slots';
import { PRIMITIVES, type PrimitiveName } from '@shared/mesh/mesh-source';
import type { Command } from '../commands/command';
import { addFiles } from '../documents/import-paths';
import { FILE_FILTERS } from '../host/file-filters';
import { choose } from '../store/choose-files';
import { currentProject, edit } from '../store/document';
import { showPanel } from '../store/layout';
import { usePreview } from '../store/preview';
import { selectedMaterial } from '../store/selection';

const MOST_SLOTS_IN_MENU = 40;

function primitiveCommand(name: PrimitiveName): Command {
  return {
    id: `mesh.primitive.${name}`,
    label: PRIMITIVES[name],
    menu: 'Mesh',
    order: 1,
    checked() {
      const { mesh } = currentProject();
      return mesh.kind === 'primitive' && mesh.name === name;
    },
    run: () => edit('Change mesh', (project) => (project.mesh = { kind: 'primitive', name })),
  };
}

/** The material that had the slot takes the selected one's, so that doing it again changes them back. */
function slotCommand(slot: string): Command {
  return {
    id: `mesh.slot.${slot}`,
    label: `Slot ${slot}`,
    menu: 'Mesh/Put the selected material on',
    order: 11,
    checked: () => materialOfSlot(currentProject(), slot) === selectedMaterial(),
    run: () =>
      edit('Change slot', (project) => {
        const material = selectedMaterial(project);
        const holder = project.materials.find((each) => each.slot === slot);
        if (holder) holder.slot = material.slot;
        material.slot = slot;
      }),
  };
}

export const commands = (): Command[] => [
  {
    id: 'file.add-maps',
    label: 'Add maps…',
    menu: 'File',
    order: 10,
    async run() {
      const request = {
        title: 'Add maps to the material',
        filters: [FILE_FILTERS.image, FILE_FILTERS.archive],
      };
      await addFiles('Add maps', await choose({ mode: 'open-files', ...request }));
    },
  },
  ...(Object.keys(PRIMITIVES) as PrimitiveName[]).map(primitiveCommand),
  {
    id: 'mesh.replace',
    label: 'Replace with a file…',
    menu: 'Mesh',
    order: 10,
    async run() {
      const request = {
        title: 'Choose a mesh; the layers stay',
        filters: [FILE_FILTERS.mesh, FILE_FILTERS.archive],
      };
      await addFiles('Replace mesh', await choose({ mode: 'open-file', ...request }));
    },
  },
  ...(currentProject().materials.length > 1 ? (usePreview.getState().mesh?.slots ?? []) : [])
    .slice(0, MOST_SLOTS_IN_MENU)
    .map(slotCommand),
  { id: 'mesh.unwrap', label: 'Unwrap…', menu: 'Mesh', order: 20, run: () => showPanel('dialog', 'unwrap') },
];
