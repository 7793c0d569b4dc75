import type { ReactNode } from 'react';
import { depthOf, feedsBump, MAX_DEPTH } from '@shared/layers/edits/depth';
import { setLinkedDepth } from '@shared/layers/edits/links';
import type { Layer } from '@shared/layers/stack/layer';
import { Field } from '../controls/field';
import { NumberField } from '../controls/number-field';
import { edit } from '../store/document';
import { selectedMaterial, useSelectedMaterial } from '../store/selection';

export function DepthField({ layer }: { layer: Layer }): ReactNode {
  const material = useSelectedMaterial();
  if (!feedsBump(layer)) return null;
  return (
    <Field
      label="Bump depth"
      help="The height of white over black in this layer's bump, in texture widths. Other layers keep theirs."
    >
      <NumberField
        label="Bump depth"
        min={0.00001}
        max={MAX_DEPTH}
        slider={[0.0001, 0.1]}
        logarithmic
        value={depthOf(material, layer.id)}
        onChange={(depth) =>
          edit('Change depth', (project) =>
            setLinkedDepth(project.materials, selectedMaterial(project), layer.id, depth),
          )
        }
      />
    </Field>
  );
}
