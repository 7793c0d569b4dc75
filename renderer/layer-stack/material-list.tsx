import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { materialSchema } from '@shared/layers/stack/material';
import { slotsOfMaterial } from '@shared/layers/stack/material-slots';
import { freshId } from '@shared/parameters/id';
import { IconButton } from '../controls/button';
import { ContextMenu } from '../controls/menu';
import { TextField } from '../controls/text-field';
import { currentProject, edit, useProjectSummary } from '../store/document';
import { showPanel } from '../store/layout';
import { usePreview } from '../store/preview';
import { editMaterial, selectMaterial, useMaterialSummary } from '../store/selection';
import { materialMenu, removeMaterial } from './material-menu';
import { useStackView } from './stack-view';

function addMaterial(slot: string): void {
  const { materials } = currentProject();
  const id = freshId(
    'material',
    materials.map((material) => material.id),
  );
  const [{ width, height }] = materials;
  edit('Add material', (project) =>
    project.materials.push(materialSchema.parse({ id, name: slot, slot, width, height })),
  );
  selectMaterial(id);
}

function NameField({ name }: { name: string }): ReactNode {
  return (
    <TextField
      autoFocus
      label="New name of the material"
      value={name}
      onChange={(text) =>
        text.trim() && editMaterial('Rename material', (material) => (material.name = text.trim()))
      }
      onLeave={() => useStackView.setState({ isRenamingMaterial: false })}
    />
  );
}

/** The materials, and then the mesh's slots that have none of their own. */
export function MaterialList(): ReactNode {
  const materials = useProjectSummary((project) =>
    project.materials.map(({ id, name, slot, width, height }) => ({ id, name, slot, width, height })),
  );
  const selectedId = useMaterialSummary(({ id }) => id);
  const isRenaming = useStackView((view) => view.isRenamingMaterial);
  const slots = usePreview(({ mesh }) => mesh?.slots);
  const isUnused = (id: string): boolean =>
    slots !== undefined && slotsOfMaterial(currentProject(), slots, id).length === 0;
  const bareSlots =
    slots && slots.length > 1 ? slots.filter((slot) => !materials.some((each) => each.slot === slot)) : [];
  return (
    <ul className="material-list scroll" aria-label="Materials">
      {materials.map(({ id, name, width, height }) => (
        <ContextMenu key={id} items={materialMenu}>
          <li
            className="row"
            aria-current={id === selectedId}
            onContextMenu={() => id === selectedId || selectMaterial(id)}
          >
            {isRenaming && id === selectedId ? (
              <NameField name={name} />
            ) : (
              <button
                type="button"
                className="row grow"
                title={`${name}: click for its layers, again for its shading, and right-click for more.`}
                onClick={() => (id === selectedId ? showPanel('inspector', 'material') : selectMaterial(id))}
              >
                <span className="grow clip">{name}</span>
                <span className="muted">{isUnused(id) ? 'not on this mesh' : `${width} × ${height}`}</span>
              </button>
            )}
            {isUnused(id) && (
              <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => removeMaterial(id)} />
            )}
          </li>
        </ContextMenu>
      ))}
      {bareSlots.map((slot) => (
        <li key={`slot ${slot}`} className="row muted">
          <button
            type="button"
            className="row grow"
            title="This slot shows the first material. Click to give it its own."
            onClick={() => addMaterial(slot)}
          >
            <Plus />
            <span className="clip">{slot}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
