import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { fillLayerSchema, groupSettingsSchema, type Layer } from '@shared/layers/stack/layer';
import { runCommand } from '../commands/registry';
import { Button } from '../controls/button';
import { Segmented } from '../controls/choices';
import { FieldMenuContext } from '../controls/exposable';
import { SchemaForm } from '../controls/schema-form';
import { FilterList } from '../filters/filter-list';
import type { Panel } from '../shell/panel';
import {
  editLayer,
  selectLayer,
  useSelectedLayer,
  useSelectedMaterial,
  useSelection,
} from '../store/selection';
import { ChannelList } from './channel-list';
import { DepthField } from './depth-field';
import { fieldMenu } from './expose';
import { GroupControls } from './group-controls';
import { LayerSharing } from './layer-sharing';
import { MaskStack } from './mask-stack';
import './layer-inspector.css';

function Content({ layer }: { layer: Layer }): ReactNode {
  const change = (next: Partial<Layer>, label: string): void =>
    editLayer(label, (draft) => Object.assign(draft, next), layer.id);
  const form = {
    schema: layer.kind === 'group' ? groupSettingsSchema : fillLayerSchema,
    value: layer,
    onChange: change,
  };
  return (
    <>
      <div className="layer-basics column">
        <SchemaForm {...form} only={['opacity', 'blend']} />
        <DepthField layer={layer} />
      </div>
      <GroupControls layer={layer} />
      {layer.kind === 'fill' && <ChannelList layer={layer} />}
      <SchemaForm {...form} only={['projection']} />
      <FilterList layerId={layer.id} part="layer" />
      <SchemaForm {...form} only={['heightBlend']} />
      <LayerSharing layer={layer} />
    </>
  );
}

function LayerInspector(): ReactNode {
  const { id: materialId } = useSelectedMaterial();
  const layer = useSelectedLayer();
  const part = useSelection((selection) => selection.part);
  if (!layer) {
    return (
      <div className="empty">
        <p>Select a layer on the left, or drag a material from the library onto the mesh.</p>
        <Button icon={Plus} help="Adds a layer of one color." onClick={() => runCommand('layer.add-fill')}>
          Add a fill layer
        </Button>
      </div>
    );
  }
  const Part = part === 'mask' ? MaskStack : Content;
  return (
    <>
      <header className="layer-heading row">
        <h2 className="grow clip" title={layer.name}>
          {layer.name}
        </h2>
        <Segmented
          label="Part of the layer"
          help="The content is what the layer gives, and the mask is where it shows."
          options={{ content: 'Content', mask: 'Mask' }}
          value={part}
          onChange={(next) => selectLayer(layer.id, next)}
        />
      </header>
      <FieldMenuContext value={fieldMenu}>
        <Part key={`${materialId}/${layer.id}`} layer={layer} />
      </FieldMenuContext>
    </>
  );
}

export const panel: Panel = {
  id: 'layer',
  label: 'Layer',
  help: 'The channels, projection, filters and mask of the selected layer.',
  dock: 'inspector',
  order: 10,
  gestures: {
    'Expose a value as a control': 'Right-click it',
    'Add a stop to a ramp': 'Click the ramp',
    'Move a stop of a ramp': 'Drag it, or use the arrow keys',
  },
  Component: LayerInspector,
};
