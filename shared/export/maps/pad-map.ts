import type { Image } from '../../image/image';
import { padImages } from '../../image/pad';
import { runTask, type Context } from '../../jobs/context';
import type { Preset } from '../../project/settings/export-preset';
import type { ExportSettings } from '../../project/settings/export-settings';
import { isOnSecondUvSet, transformOf, type ExportMaterial } from '../inputs/export-material';
import { markIslandsTask, type Islands } from './mark-islands.task';
import type { PlannedMap } from './plan-maps';

/** For each map, the islands that padding extends, if it is padded. Maps on the same UV sets get the same object. */
export function islandsOfMaps(
  context: Context,
  material: ExportMaterial,
  maps: readonly PlannedMap[],
  preset: Preset,
  { padding }: ExportSettings,
): Promise<(Islands | undefined)[]> {
  const { mesh, slots, width, height } = material;
  const known = new Map<string, Promise<Islands | undefined>>();
  return Promise.all(
    maps.map((map) => {
      const uvSets = paddedUvSets(material, map, preset, padding);
      const key = uvSets.join();
      if (uvSets.length > 0 && !known.has(key))
        known.set(key, runTask(context, markIslandsTask, { mesh, slots, uvSets, size: { width, height } }));
      return known.get(key);
    }),
  );
}

function paddedUvSets(
  material: ExportMaterial,
  { components }: PlannedMap,
  preset: Preset,
  padding: ExportSettings['padding'],
): (0 | 1)[] {
  // A texture that the material file tiles has no islands.
  if (padding === 'off' || components.some(({ signal }) => transformOf(material, signal))) return [];
  const signals = components.flatMap(({ signal }) =>
    signal && material.signals[signal].inUse ? signal : [],
  );
  const uvSets = [...new Set(signals.map((signal) => (isOnSecondUvSet(material, signal) ? 1 : 0)))].sort();
  if (padding !== 'auto') return uvSets;
  const isKept = preset.shading === 'channels' && signals.every((each) => material.signals[each].isUntouched);
  return isKept || (!material.isUnwrapped && uvSets.includes(0)) ? [] : uvSets;
}

/** Extends the UV islands of packed maps, in place. Texels that a face overlaps keep their values. */
export async function padMaps(
  context: Context,
  images: readonly Image[],
  { coverage, rims }: Islands,
  { padding, paddingDistance, padRims }: Pick<ExportSettings, 'padding' | 'paddingDistance' | 'padRims'>,
): Promise<void> {
  // Rims are kept but not extended, since in an image that came without padding they hold its background.
  const kept = padRims ? [] : images.map((image) => samplesAt(image, rims));
  await padImages(context, images, coverage, padding === 'auto' ? Infinity : paddingDistance);
  kept.forEach((samples, index) => {
    const { data, channels } = images[index];
    for (let at = 0; at < samples.length; at++)
      data[channels * rims[(at / channels) | 0] + (at % channels)] = samples[at];
  });
}

function samplesAt({ data, channels }: Image, texels: Uint32Array): Float32Array {
  const samples = new Float32Array(channels * texels.length);
  for (let at = 0; at < samples.length; at++)
    samples[at] = data[channels * texels[(at / channels) | 0] + (at % channels)];
  return samples;
}
