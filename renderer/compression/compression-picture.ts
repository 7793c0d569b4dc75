import { basename } from '@shared/files/paths';
import { createImage, whiteOf, type Image } from '@shared/image/image';
import type { FileSource } from '../engine/operations/compression';
import { offerPicture, showPicture } from '../texture-view/pictures';
import { CompressionControls, ERROR_GAIN } from './compression-controls';
import { PICTURE_ID, shownLevel, startCompression, useCompression } from './compression-store';

const NOTHING: Image = { width: 1, height: 1, channels: 4, data: new Uint8Array(4) };

/** Without a file, it shows the selected material's maps as they are exported. */
export function showCompression(file?: FileSource): void {
  showPicture(PICTURE_ID);
  startCompression(file);
}

function amplified(error: Image): Image {
  const image = createImage(error, 1, 16);
  for (let at = 0; at < image.data.length; at++)
    image.data[at] = Math.min(ERROR_GAIN * error.data[at], whiteOf(16));
  return image;
}

function offer(): void {
  const state = useCompression.getState();
  const { file, measured, stage } = state;
  const image = measured?.levels[shownLevel(state)][stage];
  offerPicture(PICTURE_ID, {
    label: file ? basename(file.path) : 'Mips and compression',
    group: 'GPU texture',
    content: !measured || stage === 'error' ? 'data' : measured.content,
    image: image && stage === 'error' ? amplified(image) : (image ?? NOTHING),
    hidesWireframe: true,
    Controls: CompressionControls,
  });
}

offer();
useCompression.subscribe((state, previous) => {
  if ((['file', 'measured', 'level', 'stage'] as const).some((key) => state[key] !== previous[key])) offer();
});
