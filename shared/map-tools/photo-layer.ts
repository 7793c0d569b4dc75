import type { Channel } from '../channels/channels';
import { stemOf } from '../files/path-parts';
import { loadImage } from '../formats/images/load-image';
import { findOverlap } from '../image-processing/find-overlap';
import type { Context } from '../jobs/context';
import type { FilterInput } from '../layers/filters';
import { fillLayerSchema, type FillLayer } from '../layers/stack/layer';

interface PhotoLayerOptions {
  /** Both are on by default, and an image that already tiles is never cropped. */
  seamless?: boolean;
  evenLighting?: boolean;
  /** Treats bright areas as low, not high. */
  invert?: boolean;
}

const RELIEF: Channel[] = ['roughness', 'bump', 'normal', 'occlusion'];
const CHANNELS: Channel[] = ['diffuse', ...RELIEF];

/**
 * A layer that makes five channels of one photo. Nothing is computed ahead: each step is a filter that the artist
 * can change. The bump has the shapes and the normal has the grain, so that together they count each once.
 */
export async function layerFromPhoto(
  context: Context,
  file: string,
  { seamless = true, evenLighting = true, invert = false }: PhotoLayerOptions = {},
): Promise<FillLayer> {
  const overlap = findOverlap(await loadImage(context, file));
  const tiles = overlap.every((share) => share === 0);
  const filters: FilterInput[] = [
    { type: 'even-lighting', channels: CHANNELS, enabled: evenLighting, tiles },
    { type: 'make-seamless', channels: CHANNELS, enabled: seamless && !tiles, ...(!tiles && { overlap }) },
    { type: 'invert', channels: RELIEF, enabled: invert },
    { type: 'height-from-photo', channels: ['roughness', 'bump', 'occlusion'], fine: 0 },
    { type: 'occlusion-from-height', channels: ['occlusion'], height: 0.06, radius: 0.06 },
    { type: 'roughness-from-height', channels: ['roughness'] },
    { type: 'height-from-photo', channels: ['normal'], fine: 0.5, medium: 0, large: 0 },
    { type: 'height-to-normal', channels: ['normal'], height: 0.003, method: 'scharr' },
  ];
  const feed = { source: { kind: 'image', file } };
  const channels = Object.fromEntries(CHANNELS.map((channel) => [channel, feed]));
  return fillLayerSchema.parse({
    kind: 'fill',
    id: 'photo',
    name: stemOf(file),
    channels,
    filters,
  });
}
