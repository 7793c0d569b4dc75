import { useState, type ReactNode } from 'react';
import {
  controlValue,
  countTargets,
  removeControl,
  renameControl,
  setControl,
} from '@shared/layers/edits/controls';
import { controlsIn } from '@shared/layers/edits/set-controls';
import type { ControlValue, GroupControl } from '@shared/layers/stack/group-control';
import type { GroupLayer, Layer } from '@shared/layers/stack/layer';
import { pathToLayer } from '@shared/layers/stack/layer-tree';
import { counted } from '../controls/counted';
import { FieldMenuContext } from '../controls/exposable';
import { Field } from '../controls/field';
import type { MenuEntry } from '../controls/menu';
import { ParameterField } from '../controls/parameter-field';
import { Section } from '../controls/section';
import { TextField } from '../controls/text-field';
import { editLayer, useSelectedMaterial } from '../store/selection';

function ControlRow({ group, control }: { group: GroupLayer; control: GroupControl }): ReactNode {
  const [renaming, setRenaming] = useState(false);
  const { name } = control;
  function change(label: string, recipe: (group: GroupLayer, control: GroupControl) => void): void {
    editLayer(
      label,
      (draft) => {
        const own = draft.kind === 'group' && draft.controls?.find((each) => each.name === name);
        if (own) recipe(draft, own);
      },
      group.id,
    );
  }
  if (renaming) {
    return (
      <Field label="Name" help="The control's name, here and in --set NAME=VALUE.">
        <TextField
          autoFocus
          label="Control name"
          value={name}
          onChange={(text) => {
            const wanted = text.replaceAll('=', ' ').trim();
            if (wanted) change('Rename control', (draft, own) => renameControl(draft, own, wanted));
          }}
          onLeave={() => setRenaming(false)}
        />
      </Field>
    );
  }
  const menu = (): MenuEntry[] => [
    // After the menu has closed, which would otherwise take the focus back.
    { label: 'Rename', run: () => void setTimeout(() => setRenaming(true)) },
    {
      label: 'Remove the control',
      help: 'Its values stay as they are.',
      run: () => change('Remove control', removeControl),
    },
  ];
  const help =
    `${control.help} It drives ${counted(countTargets(group, control), 'value')} in ${group.name}.`.trim();
  return (
    <FieldMenuContext value={menu}>
      <ParameterField
        control={{ ...control, label: name, help }}
        value={controlValue(group, control)}
        initial={control.default}
        siblings={{}}
        onChange={(value) =>
          change(`Change ${name.toLowerCase()}`, (draft, own) =>
            setControl(draft, own, value as ControlValue),
          )
        }
      />
    </FieldMenuContext>
  );
}

/** The controls of the groups around a layer, its own, and those of the groups within it. */
export function GroupControls({ layer }: { layer: Layer }): ReactNode {
  const path = pathToLayer(useSelectedMaterial().layers, layer.id);
  const inside = new Set(controlsIn([layer]).map(({ group }) => group));
  const groups = [...new Set([...path, ...inside])].filter(
    (each): each is GroupLayer => each.kind === 'group' && Boolean(each.controls?.length),
  );
  return groups.map((group) => (
    <Section
      key={group.id}
      title={group === layer ? 'Controls' : `Controls of ${group.name}`}
      help="Right-click any value in the group to add it here, or a control to rename or remove it."
    >
      {group.controls?.map((control) => (
        <ControlRow key={control.name} {...{ group, control }} />
      ))}
    </Section>
  ));
}
