import type { Image } from '../../image/image';
import { padImages } from '../../image/pad';
import { runTask, type Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import type { ExportSettings } from '../../project/settings/export-settings';
import { isOnSecondUvSet, type ExportMaterial } from '../inputs/export-material';
import { markIslandsTask } from './mark-islands.task';
import type { PlannedMap } from './plan-maps';

interface Islands {
  coverage: Uint8Array;
  rims: Uint32Array;
}

const knownIslands = new WeakMap<ExportMaterial, Map<string, Islands>>();

/** Extends the UV islands of a packed map, in place. Texels that a face overlaps keep their values. */
export async function padMap(
  context: Context,
  surface: ExportMaterial,
  { components }: PlannedMap,
  image: Image,
  {
    padding,
    paddingDistance,
    keepsImages,
    padRims,
  }: Pick<ExportSettings, 'padding' | 'paddingDistance'> & { keepsImages: boolean; padRims?: boolean },
): Promise<void> {
  const signals = components.flatMap(({ signal }) => (signal && surface.signals[signal].inUse ? signal : []));
  const uvSets = [...new Set(signals.map((signal) => (isOnSecondUvSet(surface, signal) ? 1 : 0)))].sort();
  if (padding === 'off' || uvSets.length === 0) return;
  if (padding === 'auto') {
    if (!surface.isUnwrapped && uvSets.includes(0)) return;
    if (keepsImages && signals.every((signal) => surface.signals[signal].isUntouched)) return;
  }
  const { coverage, rims } = await islandsOf(context, surface, uvSets);
  if (!coverage.includes(1)) return;
  // Rims are kept but not extended, since in an image that came without padding they hold its background.
  const { data, channels } = image;
  const samples = padRims
    ? []
    : Array.from(rims, (texel) => data.slice(channels * texel, channels * (texel + 1)));
  await padImages(context, [image], coverage, padding === 'auto' ? Infinity : paddingDistance);
  samples.forEach((sample, rim) => data.set(sample, channels * rims[rim]));
}

async function islandsOf(context: Context, surface: ExportMaterial, uvSets: (0 | 1)[]): Promise<Islands> {
  const known = knownIslands.get(surface) ?? new Map<string, Islands>();
  knownIslands.set(surface, known);
  let islands = known.get(uvSets.join());
  if (islands) return islands;
  const { mesh, slots, width, height } = surface;
  const coverage = allocateShared(Uint8Array, width * height);
  const rims = await runTask(context, markIslandsTask, {
    mesh,
    slots,
    uvSets,
    size: { width, height },
    coverage,
  });
  islands = { coverage, rims };
  known.set(uvSets.join(), islands);
  return islands;
}
