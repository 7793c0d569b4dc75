// The context menu of the Layer inspector's fields. A field knows only how to change its value, so it is asked for a
// trial change that is never kept, and whatever that changed is what the control drives. Linked uses of a pattern thus
// come along.
import { addControl, bindDifferences } from '@shared/layers/edits/controls';
import { groupLayer } from '@shared/layers/edits/layer-edits';
import { groupControlSchema, type GroupControl } from '@shared/layers/stack/group-control';
import type { GroupLayer, Layer } from '@shared/layers/stack/layer';
import { pathToLayer } from '@shared/layers/stack/layer-tree';
import type { Project } from '@shared/project/project';
import type { ExposedField } from '../controls/exposable';
import type { MenuEntry } from '../controls/menu';
import { currentProject, edit, rehearse } from '../store/document';
import { notify } from '../store/notices';
import { selectedMaterial, useSelection } from '../store/selection';

function outermostLayer(project: Project): Layer {
  return pathToLayer(selectedMaterial(project).layers, useSelection.getState().layerId)[0];
}

/** The outermost group around the selected layer. A layer that has none is put in one. */
function ensureGroup(project: Project): GroupLayer {
  const layer = outermostLayer(project);
  if (layer.kind === 'group') return layer;
  const { layers } = selectedMaterial(project);
  const [group] = pathToLayer(layers, groupLayer(layers, layer.id));
  group.name = layer.name;
  return group as GroupLayer;
}

function otherValue({ control, value }: ExposedField): unknown {
  if (control.kind === 'choice')
    return Object.keys(control.options).find((option) => option !== value) ?? value;
  if (typeof value === 'boolean') return !value;
  return Array.isArray(value) ? value.map((each: number) => each + 1) : (value as number) + 1;
}

function controlFor({ control, value }: ExposedField): GroupControl {
  const shape =
    groupControlSchema.options.find((option) => option.shape.kind.value === control.kind)?.shape ?? {};
  const traits = Object.entries(control).filter(([key]) => key in shape);
  return groupControlSchema.parse({
    ...Object.fromEntries(traits),
    name: control.label,
    default: value,
    value,
  });
}

/** Binds the field to the control with this index, or else to a new one. */
function expose(field: ExposedField, index?: number): void {
  const { control } = field;
  const variant = outermostLayer(
    rehearse(() => {
      field.onChange(otherValue(field) as never);
      edit('', (project) => void ensureGroup(project));
    }),
  );
  const range =
    'min' in control
      ? {
          min: control.min,
          max: control.max,
          ...(control.kind === 'number' && control.integer && { integer: true }),
        }
      : control.kind === 'color'
        ? { min: 0 }
        : {};
  edit('Expose a value', (project) => {
    const group = ensureGroup(project);
    const target =
      (index === undefined ? undefined : group.controls?.[index]) ?? addControl(group, controlFor(field));
    bindDifferences(group, variant, target, range);
    notify('info', `"${target.name}" in the controls of ${group.name} now drives this value.`);
  });
}

export function fieldMenu(field: ExposedField): MenuEntry[] {
  const layer = outermostLayer(currentProject());
  const controls = layer.kind === 'group' ? (layer.controls ?? []) : [];
  const items = controls.flatMap(({ kind, name }, index) =>
    kind === field.control.kind && kind !== 'choice' ? { label: name, run: () => expose(field, index) } : [],
  );
  return [
    {
      label: 'Expose as a control',
      help: 'Adds it to the few controls at the top of its group, which a shell can set too.',
      // A linked layer that was put in a group would leave the control behind in the other materials.
      enabled: layer.kind === 'group' || layer.link === undefined,
      run: () => expose(field),
    },
    ...(items.length > 0 ? [{ label: 'Drive it by', items }] : []),
  ];
}
