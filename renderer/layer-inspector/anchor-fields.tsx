import type { ReactNode } from 'react';
import { ensureAnchor, layersBelow } from '@shared/layers/edits/anchors';
import { findLayer } from '@shared/layers/stack/layer-tree';
import type { SourceOf } from '@shared/layers/stack/source';
import { Select } from '../controls/choices';
import { Field } from '../controls/field';
import { edit } from '../store/document';
import { selectedMaterial, useSelectedMaterial } from '../store/selection';
import type { SourceProps } from './source-fields';

interface AnchorSelectProps {
  /** The layer that reads. */
  layerId: string;
  anchor: string;
  onChoose(layerId: string): void;
}

export function AnchorSelect({ layerId, anchor, onChoose }: AnchorSelectProps): ReactNode {
  const below = layersBelow(useSelectedMaterial().layers, layerId);
  const chosen = below.find((each) => each.anchor === anchor);
  const placeholder = anchor
    ? `${anchor} (not below)`
    : below.length > 0
      ? 'Choose a layer'
      : 'No layer below';

  return (
    <Field label="Layer" help="The layer below to read. It stays chosen when it is renamed.">
      <Select
        label="Anchor layer"
        options={Object.fromEntries([
          ...(chosen ? [] : [['', placeholder]]),
          ...below.map(({ id, name }) => [id, name]),
        ])}
        value={chosen?.id ?? ''}
        onChange={onChoose}
      />
    </Field>
  );
}

/** The choice of the layer to read. Choosing one makes it an anchor. */
export function AnchorFields({ layer, slot, source }: SourceProps<SourceOf<'anchor'>>): ReactNode {
  function choose(id: string): void {
    edit('Choose anchor', (project) => {
      const { layers } = selectedMaterial(project);
      const [reader, target] = [layer.id, id].map((each) => findLayer(layers, each)?.layer);
      const feed =
        typeof slot === 'number'
          ? reader?.mask?.layers[slot]
          : reader?.kind === 'fill' && reader.channels[slot];
      if (!target || !feed) return;
      feed.source = {
        ...source,
        anchor: ensureAnchor(
          target,
          project.materials.flatMap((material) => material.layers),
        ),
      };
    });
  }

  return <AnchorSelect layerId={layer.id} anchor={source.anchor} onChoose={choose} />;
}
