import * as z from 'zod';
import type { FloatImage } from '../../image/image';
import { channelsLike, imageLike } from '../../image-processing/planes';
import { mapTexels, wholeStage } from '../../image-processing/stages';
import { equalizingGains, MAX_PHOTOS, surfaceFromPhotos } from '../../normal-math/from-photos';
import { custom, flag, number } from '../../parameters/parameters';
import { defineFilter } from './filter';

const azimuth = number({
  label: 'Light from',
  help: "Where the source's light comes from: 0 is the right, 90 the top, 180 the left and 270 the bottom.",
  min: -360,
  max: 360,
  slider: [0, 360],
  unit: '°',
  default: 0,
});

export const normalsFromPhotos = defineFilter({
  type: 'normals-from-photos',
  label: 'Normals from photos',
  help:
    'Measures normals from the source and two or more further photos, taken from one place and lit from different ' +
    'sides. In a color channel it gives the color without shading.',
  group: 'Maps from pictures',
  beforeProjection: true,
  parameters: {
    azimuth,
    photos: custom(
      { label: 'Other photos', help: 'Each has a file, and the azimuth of its light.', editor: 'photos' },
      z
        .array(z.strictObject({ file: z.string().min(1), azimuth }))
        .max(MAX_PHOTOS - 1)
        .default([]),
    ),
    elevation: number({
      label: 'Elevation',
      help: 'How high the lights stand above the surface. Too high a value exaggerates the relief.',
      min: 5,
      max: 85,
      unit: '°',
      default: 45,
    }),
    equalize: flag({
      label: 'Equalize',
      help: 'Scales the photos to one mean brightness, for a flat subject under a hand-held light.',
      default: false,
    }),
  },
  kinds: ['vector', 'color'],
  reads: 'color',
  channels: ['normal', 'diffuse'],
  files: ({ photos }) => photos.map(({ file }) => file),
  pointwise: false,
  plan(images, { azimuth, photos, elevation, equalize }, { kind }) {
    const [first] = images;
    const channels = channelsLike(first, 3);
    // Until the artist has chosen enough photos, the surface is flat.
    if (images.length < 3) return kind === 'color' ? first : mapTexels([first], channels, flatNormals);
    const size = { width: images.length, height: 1 };
    const equalizing = wholeStage(images, { size, channels: 1 }, (whole) => ({
      ...size,
      channels: 1,
      data: Float32Array.from(equalizingGains(whole)),
    }));
    function measure(pieces: FloatImage[]): FloatImage {
      const lit = images.map((_, i) => ({
        image: pieces[i],
        azimuth: i === 0 ? azimuth : photos[i - 1].azimuth,
      }));
      const gains = equalize ? pieces[images.length].data : images.map(() => 1);
      return surfaceFromPhotos(lit, { elevation, gains, gives: kind === 'color' ? 'albedo' : 'normals' });
    }
    return mapTexels(images, channels, measure, equalize ? [equalizing] : []);
  },
});

function flatNormals([image]: FloatImage[]): FloatImage {
  const flat = imageLike(image, 3);
  for (let z = 2; z < flat.data.length; z += flat.channels) flat.data[z] = 1;
  return flat;
}
