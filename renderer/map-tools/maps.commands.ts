import { CHANNEL_INFO, CHANNELS } from '@shared/channels/channels';
import { channelsInUse } from '@shared/layers/stack/channels-in-use';
import { walkLayers } from '@shared/layers/stack/layer-tree';
import type { Material } from '@shared/layers/stack/material';
import { imagesReadBy, type ImageRead } from '@shared/layers/stack/node-graph/upstream';
import { VeneerError } from '@shared/problems/problem';
import type { Command } from '../commands/command';
import { FILE_FILTERS } from '../host/file-filters';
import { choose } from '../store/choose-files';
import { beginGesture, endGesture, useDocument } from '../store/document';
import { showPanel } from '../store/layout';
import { notify } from '../store/notices';
import { addLayer, editMaterial, selectedMaterial } from '../store/selection';
import { mapsEngine } from './maps-engine';
import { photosLayer } from './photos-layer';

function checkTangentSpace(): void {
  const { name, normalSpace } = selectedMaterial();
  if (normalSpace === 'tangent') return;
  const remedy = 'use Tools > Convert normals first';
  throw new VeneerError(
    'object-space',
    `${name} has object-space normals, which those from photos do not mix with; ${remedy}.`,
  );
}

async function materialFromPhoto(): Promise<void> {
  checkTangentSpace();
  const title = 'A photo of a surface';
  const [file] = await choose({ mode: 'open-file', title, filters: [FILE_FILTERS.image] });
  if (!file) return;
  const { id } = useDocument.getState();
  const { layer, size } = await mapsEngine.photoLayer(file, { label: 'Reading the photo' });
  if (useDocument.getState().id !== id) return;
  const label = 'Add material from photo';
  // One undo step.
  beginGesture();
  if (channelsInUse(selectedMaterial()).length === 0)
    editMaterial(label, (material) => Object.assign(material, size));
  addLayer(label, layer);
  endGesture();
}

async function normalsFromPhotos(): Promise<void> {
  checkTangentSpace();
  const title = 'Three or more photos, lit from different sides';
  const files = await choose({ mode: 'open-files', title, filters: [FILE_FILTERS.image] });
  if (files.length > 0) addLayer('Add normals from photos', photosLayer(files));
}

/** Each once, though a node may feed several channels. */
function normalImagesOf({ layers }: Material): ImageRead[] {
  const channels = CHANNELS.filter((channel) => CHANNEL_INFO[channel].kind === 'vector');
  const images = [...walkLayers(layers)].flatMap(({ layer }) =>
    channels.flatMap((channel) => {
      const feed = layer.kind === 'fill' && layer.channels[channel];
      return feed ? imagesReadBy(layers, layer.id, feed.source) : [];
    }),
  );
  return [...new Set(images)].filter(({ as = 'vector' }) => as === 'vector');
}

function flipGreen(): void {
  editMaterial('Flip green', (material) => {
    for (const source of normalImagesOf(material)) source.green = source.green === 'up' ? 'down' : 'up';
  });
  const [first, ...others] = normalImagesOf(selectedMaterial());
  const convention = first.green === 'up' ? 'Y+ (OpenGL)' : 'Y- (DirectX)';
  notify(
    'info',
    others.length > 0 ? 'Green is flipped in every normal map.' : `The normal map is read as ${convention}.`,
  );
}

export const commands: Command[] = [
  { id: 'maps.from-photo', label: 'Material from photo…', menu: 'Tools', order: 40, run: materialFromPhoto },
  { id: 'maps.from-photos', label: 'Normals from photos…', menu: 'Tools', order: 41, run: normalsFromPhotos },
  {
    id: 'maps.convert-normals',
    label: 'Convert normals…',
    menu: 'Tools',
    order: 42,
    enabled: () => channelsInUse(selectedMaterial()).includes('normal'),
    run: () => showPanel('dialog', 'convert-normals'),
  },
  {
    id: 'maps.flip-green',
    label: 'Flip green of normal maps',
    menu: 'Tools',
    order: 43,
    enabled: () => normalImagesOf(selectedMaterial()).length > 0,
    run: flipGreen,
  },
];
