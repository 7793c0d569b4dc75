import { maskLayerSchema, maskSchema, type Layer, type Mask } from '@shared/layers/stack/layer';
import { showPanel } from '../store/layout';
import { editLayer, selectLayer } from '../store/selection';
import { createSource, provideFor } from './source-choices';

export function editMask({ id }: Layer, label: string, recipe: (mask: Mask) => unknown): void {
  editLayer(label, ({ mask }) => mask && recipe(mask), id);
}

/** Adds a mask too, if the layer has none. Over other mask layers it multiplies, which keeps them in effect. */
export async function addMaskLayer(layer: Layer, choice: string): Promise<void> {
  const count = layer.mask?.layers.length ?? 0;
  const source = await createSource(choice, count, layer);
  if (!source) return;
  const added = maskLayerSchema.parse({
    source,
    blend: count > 0 && choice !== 'paint' ? 'multiply' : 'normal',
  });
  editLayer(
    'Add mask layer',
    (draft) => {
      (draft.mask ??= maskSchema.parse({})).layers.push(added);
      provideFor(draft, source);
    },
    layer.id,
  );
  selectLayer(layer.id, 'mask');
  showPanel('inspector', 'layer');
}
