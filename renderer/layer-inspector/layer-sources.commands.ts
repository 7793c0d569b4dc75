import { generatorSource } from '@shared/layers/edits/source-edits';
import { GENERATORS } from '@shared/layers/generators';
import { layerSchema } from '@shared/layers/stack/layer';
import type { Command } from '../commands/command';
import { addLayer, selectedLayer, useSelection } from '../store/selection';
import { addMaskLayer } from './mask-edits';

const MASKS = [
  { type: 'geometry', label: 'Geometry' },
  ...GENERATORS.filter(({ family, type }) => family === 'smart' || type === 'grunge'),
];

export const commands: Command[] = [
  {
    id: 'layer.add-generator',
    label: 'Add a generator layer',
    menu: 'Layer',
    order: 3,
    run() {
      const { channel } = useSelection.getState();
      const channels = { [channel]: { source: generatorSource('fractal', channel) } };
      addLayer('Add layer', layerSchema.parse({ kind: 'fill', id: 'new', name: 'Pattern', channels }));
    },
  },
  {
    id: 'layer.add-adjustment',
    label: 'Add an adjustment layer',
    menu: 'Layer',
    order: 4,
    run() {
      const { channel } = useSelection.getState();
      const channels = { [channel]: { source: { kind: 'below', channel } } };
      const filters = [{ type: 'levels' }];
      addLayer(
        'Add layer',
        layerSchema.parse({ kind: 'fill', id: 'new', name: 'Adjustment', channels, filters }),
      );
    },
  },
  ...MASKS.map(({ type, label }): Command => ({
    id: `layer.mask-${type}`,
    label: `${label} mask`,
    menu: 'Layer/Add a mask',
    order: 25,
    enabled: () => selectedLayer() !== undefined,
    run() {
      const layer = selectedLayer();
      return layer && addMaskLayer(layer, type);
    },
  })),
];
