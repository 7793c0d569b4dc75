import { fillLayerSchema, type FillLayer } from '@shared/layers/stack/layer';
import { MAX_PHOTOS } from '@shared/normal-math/from-photos';
import { guessAzimuths } from '@shared/normal-math/light-sides';
import { VeneerError } from '@shared/problems/problem';

/** A layer that feeds the normals and the unshaded color that the photos measure. */
export function photosLayer(files: string[]): FillLayer {
  if (files.length < 3 || files.length > MAX_PHOTOS) {
    throw new VeneerError(
      'usage',
      `Normals need 3 to ${MAX_PHOTOS} photos, not ${files.length}; select them all at once.`,
    );
  }
  const [{ file, azimuth }, ...photos] = guessAzimuths(files).map((azimuth, i) => ({
    file: files[i],
    azimuth,
  }));
  // The filter reads the other photos without their profiles, and all must be alike.
  const feed = { source: { kind: 'image', file, asStored: true } };
  return fillLayerSchema.parse({
    kind: 'fill',
    id: 'photos',
    name: 'Normals from photos',
    channels: { diffuse: feed, normal: feed },
    filters: [{ type: 'normals-from-photos', azimuth, photos }],
  });
}
