import type { Image } from '../../image/image';
import { padImages } from '../../image/pad';
import { runTask, type Context } from '../../jobs/context';
import { allocateShared } from '../../jobs/shared-memory';
import type { ExportSettings } from '../../project/settings/export-settings';
import { isOnSecondUvSet, type ExportMaterial } from '../inputs/surface';
import { markIslandsTask } from './mark-islands.task';
import type { PlannedMap } from './plan-maps';

const coverages = new WeakMap<ExportMaterial, Map<string, Uint8Array>>();

/** Extends the UV islands of a packed map, in place. */
export async function padMap(
  context: Context,
  surface: ExportMaterial,
  { components }: PlannedMap,
  image: Image,
  {
    padding,
    paddingDistance,
    keepsImages,
  }: Pick<ExportSettings, 'padding' | 'paddingDistance'> & { keepsImages: boolean },
): Promise<void> {
  const signals = components.flatMap(({ signal }) => (signal && surface.signals[signal].inUse ? signal : []));
  const uvSets = [...new Set(signals.map((signal) => (isOnSecondUvSet(surface, signal) ? 1 : 0)))].sort();
  if (padding === 'off' || uvSets.length === 0) return;
  if (padding === 'auto') {
    if (!surface.isUnwrapped && uvSets.includes(0)) return;
    if (keepsImages && signals.every((signal) => surface.signals[signal].isUntouched)) return;
  }
  const coverage = await islandsOf(context, surface, uvSets);
  if (coverage.includes(1))
    await padImages(context, [image], coverage, padding === 'auto' ? Infinity : paddingDistance);
}

async function islandsOf(context: Context, surface: ExportMaterial, uvSets: (0 | 1)[]): Promise<Uint8Array> {
  const known = coverages.get(surface) ?? new Map<string, Uint8Array>();
  coverages.set(surface, known);
  let coverage = known.get(uvSets.join());
  if (coverage) return coverage;
  const { mesh, slots, width, height } = surface;
  coverage = allocateShared(Uint8Array, width * height);
  for (const uvSet of uvSets)
    await runTask(context, markIslandsTask, { mesh, slots, uvSet, size: { width, height }, coverage });
  known.set(uvSets.join(), coverage);
  return coverage;
}
