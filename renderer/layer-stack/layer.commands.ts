import { CHANNEL_INFO } from '@shared/channels/channels';
import { stemOf } from '@shared/files/path-parts';
import { removeLayer } from '@shared/layers/edits/layer-edits';
import { groupLayers, outermostOf, shiftLayers } from '@shared/layers/edits/several-layers';
import type { ImageFiles } from '@shared/layers/stack/image-source';
import { layerSchema, maskSchema, type Layer, type LayerInput } from '@shared/layers/stack/layer';
import type { Command } from '../commands/command';
import { FILE_FILTERS } from '../host/file-filters';
import { imageFilesFor } from '../mesh/tiles';
import { choose } from '../store/choose-files';
import { showPanel } from '../store/layout';
import { usePreview } from '../store/preview';
import {
  addLayer,
  editLayer,
  selectedLayer,
  selectedLayerIds,
  selectedMaterial,
  selectLayer,
  useSelection,
} from '../store/selection';
import { canPaste, copyLayers, insertCopies, pasteLayers } from './clipboard';
import { setVisible } from './row-selection';
import { rearrange } from './rearrange';
import { useStackView } from './stack-view';

async function chooseImage(title: string): Promise<ImageFiles | undefined> {
  const [file] = await choose({ mode: 'open-file', title, filters: [FILE_FILTERS.image] });
  return file ? imageFilesFor(file) : undefined;
}

function addFill(name: string, channels: Extract<LayerInput, { kind: 'fill' }>['channels']): void {
  addLayer('Add layer', layerSchema.parse({ kind: 'fill', id: 'new', name, channels }));
}

function setMask(mask: unknown): void {
  editLayer('Add mask', (layer) => (layer.mask = maskSchema.parse(mask)));
  selectLayer(useSelection.getState().layerId, 'mask');
  showPanel('inspector', 'layer');
}

/** A command that needs a selected layer. */
function onLayer(command: Omit<Command, 'run'> & { run(layer: Layer): unknown }): Command {
  return {
    menu: 'Layer',
    ...command,
    enabled: () => selectedLayer() !== undefined && (command.enabled?.() ?? true),
    run: () => command.run(selectedLayer() as Layer),
  };
}

/** `change` may give the id of the layer to select afterwards. */
function editStack(label: string, change: (layers: Layer[]) => string | undefined): void {
  let next: string | undefined;
  rearrange(label, (layers) => (next = change(layers)));
  selectLayer(next);
}

const selectedLayers = (): Layer[] => outermostOf(selectedMaterial().layers, selectedLayerIds());

const hasMask = (): boolean => selectedLayer()?.mask !== undefined;

export const commands: Command[] = [
  {
    id: 'layer.add-fill',
    label: 'Add a fill layer',
    menu: 'Layer',
    order: 1,
    shortcut: 'Shift+N',
    run: () =>
      addFill('Fill', { diffuse: { source: { kind: 'constant', value: CHANNEL_INFO.diffuse.base } } }),
  },
  {
    id: 'layer.add-image',
    label: 'Add an image layer…',
    menu: 'Layer',
    order: 2,
    async run() {
      const files = await chooseImage('Add an image layer');
      const { channel } = useSelection.getState();
      if (files) addFill(stemOf(files.file), { [channel]: { source: { kind: 'image', ...files } } });
    },
  },
  {
    id: 'layer.group',
    label: 'Group',
    menu: 'Layer',
    order: 9,
    shortcut: 'Mod+G',
    run: () => editStack('Group layer', (layers) => groupLayers(layers, selectedLayerIds())),
  },
  ...[
    { id: 'layer.mask-black', label: 'Black mask', run: () => setMask({ base: 0 }) },
    { id: 'layer.mask-white', label: 'White mask', run: () => setMask({ base: 1 }) },
    {
      id: 'layer.mask-image',
      label: 'Image mask…',
      async run() {
        const files = await chooseImage('Add an image mask');
        if (files) setMask({ layers: [{ source: { kind: 'image', ...files } }] });
      },
    },
  ].map((command) => onLayer({ ...command, menu: 'Layer/Add a mask', order: 20, enabled: () => !hasMask() })),
  onLayer({
    id: 'layer.remove-mask',
    label: 'Remove the mask',
    order: 29,
    enabled: hasMask,
    run({ id }) {
      editLayer('Remove mask', (layer) => delete layer.mask);
      selectLayer(id);
    },
  }),
  onLayer({
    id: 'layer.duplicate',
    label: 'Duplicate',
    order: 30,
    shortcut: 'Mod+D',
    run() {
      const copies = selectedLayers().map((layer) => ({ ...layer, name: `${layer.name} copy` }));
      insertCopies('Duplicate layer', copies, copies.at(-1)?.id);
    },
  }),
  onLayer({
    id: 'layer.copy',
    label: 'Copy layer',
    order: 31,
    shortcut: 'Mod+C',
    run: () => copyLayers(selectedLayers()),
  }),
  {
    id: 'layer.paste',
    label: 'Paste layer',
    menu: 'Layer',
    order: 32,
    shortcut: 'Mod+V',
    enabled: canPaste,
    run: pasteLayers,
  },
  onLayer({
    id: 'layer.rename',
    label: 'Rename',
    order: 33,
    shortcut: 'F2',
    run: ({ id }) => useStackView.setState({ renaming: id }),
  }),
  onLayer({
    id: 'layer.delete',
    label: 'Delete layer',
    order: 34,
    shortcut: ['Delete', 'Mod+Backspace'],
    run: () =>
      editStack('Delete layer', (layers) =>
        selectedLayers()
          .map(({ id }) => removeLayer(layers, id))
          .at(-1),
      ),
  }),
  ...(['above', 'below'] as const).map((relation) =>
    onLayer({
      id: `layer.move-${relation}`,
      label: relation === 'above' ? 'Move up' : 'Move down',
      order: 40,
      shortcut: relation === 'above' ? 'Mod+Up' : 'Mod+Down',
      run: () => rearrange('Move layer', (layers) => shiftLayers(layers, selectedLayerIds(), relation)),
    }),
  ),
  onLayer({
    id: 'layer.hide',
    label: 'Hide',
    order: 41,
    shortcut: 'H',
    checked: () => selectedLayer()?.visible === false,
    run: ({ id, visible }) => setVisible(id, !visible),
  }),
  onLayer({
    id: 'layer.solo',
    label: 'Solo',
    order: 42,
    shortcut: 'Shift+H',
    checked: () => selectedLayer() !== undefined && usePreview.getState().solo === selectedLayer()?.id,
    run: ({ id }) => usePreview.setState(({ solo }) => ({ solo: solo === id ? undefined : id })),
  }),
];
