// The kinds of file that the artist's own folders hold, and what can be done with each.
import { stemOf } from '@shared/files/path-parts';
import { IMAGE_EXTENSIONS } from '@shared/formats/images/extensions';
import { layerSchema, maskLayerSchema, maskSchema } from '@shared/layers/stack/layer';
import { feedsOf } from '@shared/layers/stack/layer-tree';
import { FONT_EXTENSIONS } from '@shared/text/text-settings';
import { imageFilesFor } from '../mesh/tiles';
import { addImageDecal, addTextDecal } from '../paint/decal/add-decal';
import { takeTipFile } from '../paint/paint-store';
import { takeStencilFile } from '../paint/stencil/stencil-store';
import { edit } from '../store/document';
import { showPanel } from '../store/layout';
import { addLayer, editLayer, selectedLayer, selectLayer, useSelection } from '../store/selection';

interface FileAction {
  label: string;
  enabled?(): boolean;
  run(file: string): unknown;
}

interface ShelfKind {
  label: string;
  extensions: readonly string[];
  /** A double click runs the first that is enabled. */
  actions: FileAction[];
}

async function addImageLayer(file: string): Promise<void> {
  const source = { kind: 'image', ...(await imageFilesFor(file)) };
  const channels = { [useSelection.getState().channel]: { source } };
  addLayer('Add layer', layerSchema.parse({ kind: 'fill', id: 'new', name: stemOf(file), channels }));
}

async function addToMask(file: string): Promise<void> {
  const source = { kind: 'image', ...(await imageFilesFor(file)) };
  editLayer('Add mask layer', (layer) => {
    const blend = layer.mask && (layer.mask.layers.length > 0 || layer.mask.base > 0) ? 'multiply' : 'normal';
    (layer.mask ??= maskSchema.parse({})).layers.push(maskLayerSchema.parse({ source, blend }));
  });
  selectLayer(selectedLayer()?.id, 'mask');
  showPanel('inspector', 'layer');
}

function isTextSelected(): boolean {
  const layer = selectedLayer();
  return layer !== undefined && feedsOf(layer).some(({ source }) => source.kind === 'text');
}

function setFont(file: string): void {
  editLayer('Change font', (layer) => {
    for (const { source } of feedsOf(layer)) if (source.kind === 'text') source.file = file;
  });
}

function lightWith(file: string): void {
  edit('Change the environment', ({ scene }) =>
    Object.assign(scene.environment, { source: 'file', file, layout: 'auto', asStored: false }),
  );
}

export const SHELF_KINDS = {
  images: {
    label: 'Images',
    extensions: IMAGE_EXTENSIONS,
    actions: [
      { label: 'Add as a layer', run: addImageLayer },
      { label: 'Add as a decal', run: (file) => addImageDecal(file) },
      { label: "Add to the layer's mask", enabled: () => selectedLayer() !== undefined, run: addToMask },
      { label: 'Use as the brush tip', run: takeTipFile },
      { label: 'Use as the stencil', run: takeStencilFile },
    ],
  },
  tips: {
    label: 'Brush tips',
    extensions: IMAGE_EXTENSIONS,
    actions: [{ label: 'Use as the brush tip', run: takeTipFile }],
  },
  fonts: {
    label: 'Fonts',
    extensions: FONT_EXTENSIONS,
    actions: [
      { label: 'Use for the selected text', enabled: isTextSelected, run: setFont },
      { label: 'Add a text decal', run: (file) => addTextDecal({ file }) },
    ],
  },
  environments: {
    label: 'Environments',
    extensions: IMAGE_EXTENSIONS,
    actions: [{ label: 'Light the scene with it', run: lightWith }],
  },
} satisfies Record<string, ShelfKind>;

export type ShelfKindName = keyof typeof SHELF_KINDS;

export function actionsOf(kind: ShelfKindName): FileAction[] {
  return SHELF_KINDS[kind].actions;
}
