import { changedGraphReads } from '@shared/layers/edits/node-graph/graph-layers';
import type { Layer } from '@shared/layers/stack/layer';
import { notify } from '../store/notices';
import { editMaterial, selectedMaterial } from '../store/selection';

/** Moves layers of the selected material as one step, and says where that gives one another graph's output to read. */
export function rearrange(label: string, move: (layers: Layer[]) => unknown): void {
  const before = selectedMaterial().layers;
  editMaterial(label, ({ layers }) => move(layers));
  for (const { layer, output, from, to } of changedGraphReads(before, selectedMaterial().layers)) {
    notify(
      'warning',
      `"${layer.name}" now reads ${output} from the graph of "${to.name}", and no longer from that of "${from.name}".`,
    );
  }
}
