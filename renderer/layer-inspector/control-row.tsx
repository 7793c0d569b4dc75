import { useState, type ReactNode } from 'react';
import {
  controlValue,
  countTargets,
  removeControl,
  renameControl,
  setControl,
  type ControlOwner,
} from '@shared/layers/edits/controls';
import type { ControlValue, GroupControl } from '@shared/layers/stack/group-control';
import type { Layer } from '@shared/layers/stack/layer';
import { allNodesOf, subgraphOf } from '@shared/layers/stack/node-graph/graph';
import { counted } from '@shared/problems/counted';
import { FieldMenuContext } from '../controls/exposable';
import { Field } from '../controls/field';
import type { MenuEntry } from '../controls/menu';
import { ParameterField } from '../controls/parameter-field';
import { TextField } from '../controls/text-field';
import { editLayer } from '../store/selection';

function ownersIn(layer: Layer): (ControlOwner | undefined)[] {
  return [layer.kind === 'group' ? layer : undefined, layer.graph, ...(layer.graph?.subgraphs ?? [])];
}

/** The uses of a subgraph keep their values by the control's name. Without a new name, the values go. */
function renameInUses({ graph }: Layer, owner: ControlOwner, old: string, name: string | undefined): void {
  for (const node of graph ? allNodesOf(graph).filter((each) => subgraphOf(graph, each) === owner) : []) {
    const { [old]: value, ...others } = node.parameters.controls as Record<string, unknown>;
    if (value !== undefined)
      node.parameters.controls = name === undefined ? others : { ...others, [name]: value };
  }
}

interface ControlRowProps {
  layer: Layer;
  /** The layer itself, its graph or one of its subgraphs. */
  owner: ControlOwner;
  control: GroupControl;
}

export function ControlRow({ layer, owner, control }: ControlRowProps): ReactNode {
  const [renaming, setRenaming] = useState(false);
  const { name } = control;
  function change(label: string, recipe: (owner: ControlOwner, control: GroupControl) => void): void {
    editLayer(
      label,
      (draft) => {
        const ownerDraft = ownersIn(draft)[ownersIn(layer).indexOf(owner)];
        const own = ownerDraft?.controls?.find((each) => each.name === name);
        if (!ownerDraft || !own) return;
        recipe(ownerDraft, own);
        const now = ownerDraft.controls?.includes(own) ? own.name : undefined;
        if (now !== name) renameInUses(draft, ownerDraft, name, now);
      },
      layer.id,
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
    `${control.help} It drives ${counted(countTargets(owner, control), 'value')} in ${layer.name}.`.trim();
  return (
    <FieldMenuContext value={menu}>
      <ParameterField
        control={{ ...control, label: name, help }}
        value={controlValue(owner, control)}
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
