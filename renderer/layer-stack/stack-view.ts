import { create } from 'zustand';
import type { Layer } from '@shared/layers/stack/layer';
import { useDocument } from '../store/document';
import { switchesOf, type ChannelSwitch } from './channel-switches';

interface StackView {
  /** The id of the layer whose name is being typed. */
  renaming?: string;
  isRenamingMaterial?: boolean;
  /** The groups that are folded, as `material/layer`. */
  folded: ReadonlySet<string>;
}

export const useStackView = create<StackView>(() => ({ folded: new Set() }));

useDocument.subscribe(({ id }, previous) => {
  if (id !== previous.id) useStackView.setState({ renaming: undefined, folded: new Set() });
});

export function toggleFolded(materialId: string, layerId: string): void {
  const folded = new Set(useStackView.getState().folded);
  if (!folded.delete(`${materialId}/${layerId}`)) folded.add(`${materialId}/${layerId}`);
  useStackView.setState({ folded });
}

/** What a row shows of a layer. */
export interface ListedLayer extends Pick<Layer, 'id' | 'name' | 'kind' | 'visible' | 'link' | 'anchor'> {
  mask?: { enabled: boolean };
  switches: ChannelSwitch[];
}

function listed(layer: Layer): ListedLayer {
  const { id, name, kind, visible, link, anchor, mask } = layer;
  return {
    id,
    name,
    kind,
    visible,
    link,
    anchor,
    mask: mask && { enabled: mask.enabled },
    switches: switchesOf(layer),
  };
}

export interface StackRow {
  layer: ListedLayer;
  depth: number;
  /** A group whose layers are listed below it. */
  unfolded: boolean;
}

/** Topmost first, as artists read a stack. */
export function rowsOf(
  materialId: string,
  layers: Layer[],
  folded: StackView['folded'],
  depth = 0,
): StackRow[] {
  return layers.toReversed().flatMap((layer) => {
    const unfolded = layer.kind === 'group' && !folded.has(`${materialId}/${layer.id}`);
    return [
      { layer: listed(layer), depth, unfolded },
      ...(unfolded ? rowsOf(materialId, layer.layers, folded, depth + 1) : []),
    ];
  });
}
