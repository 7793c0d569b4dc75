import { Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { outputsInReach } from '@shared/layers/stack/node-graph/find-output';
import type { SourceOf } from '@shared/layers/stack/source';
import { IconButton } from '../controls/button';
import { Select } from '../controls/choices';
import { Field } from '../controls/field';
import { showPanel } from '../store/layout';
import { useSelectedMaterial } from '../store/selection';
import type { SourceProps } from './source-fields';

export function GraphFields({ layer, source, onChange }: SourceProps<SourceOf<'graph'>>): ReactNode {
  const names = outputsInReach(useSelectedMaterial().layers, layer.id).map(({ name }) => [name, name]);
  return (
    <Field label="Output" help="An output of this layer's graph, or of the graph of a group around it.">
      <Select<string>
        label="Output"
        options={Object.fromEntries([[source.output, `${source.output} (missing)`], ...names])}
        value={source.output}
        onChange={(output) => onChange({ ...source, output }, 'Change output')}
      />
      <IconButton icon={Workflow} label="Edit the graph" onClick={() => showPanel('shelf', 'graph')} />
    </Field>
  );
}
