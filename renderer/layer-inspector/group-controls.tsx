import type { ReactNode } from 'react';
import type { Layer } from '@shared/layers/stack/layer';
import { pathToLayer, walkLayers } from '@shared/layers/stack/layer-tree';
import { Section } from '../controls/section';
import { useSelectedMaterial } from '../store/selection';
import { ControlRow } from './control-row';

/** The controls of the groups around a layer, its own, and those of the groups within it, each with its graph's. */
export function GroupControls({ layer }: { layer: Layer }): ReactNode {
  const around = pathToLayer(useSelectedMaterial().layers, layer.id).slice(0, -1);
  return [...around, ...[...walkLayers([layer])].map((found) => found.layer)].map((holder) => {
    const owners = [...(holder.kind === 'group' ? [holder] : []), ...(holder.graph ? [holder.graph] : [])];
    const rows = owners.flatMap((owner, index) =>
      (owner.controls ?? []).map((control) => (
        <ControlRow key={`${index} ${control.name}`} layer={holder} {...{ owner, control }} />
      )),
    );
    return (
      rows.length > 0 && (
        <Section
          key={holder.id}
          title={holder === layer ? 'Controls' : `Controls of ${holder.name}`}
          help="Right-click any value in the group or graph to add it here, or a control to rename or remove it."
        >
          {rows}
        </Section>
      )
    );
  });
}
