import type { Context } from '../../jobs/context';
import type { Mesh, Vector3 } from '../../mesh/mesh';
import { VeneerError } from '../../problems/problem';
import type { BakeSettings } from '../settings/settings';
import { averagedNormals, type Cage } from './cage';
import { findCreases, type Creases } from './creases';
import { placeMesh, shiftFrom } from './placement';

/** The cage without its distance. `low` is the low-poly as its file has it, and `lowKey` its version. */
export async function loadCage(
  context: Context,
  low: Mesh,
  origin: Vector3,
  rays: BakeSettings['rays'],
  lowKey: string,
): Promise<Omit<Cage, 'distance'>> {
  const outward = await outwardOf(context, low, rays, lowKey);
  const find = async (): Promise<Creases> => findCreases(placeMesh(low, shiftFrom(origin)));
  const creases = rays.skew > 0 ? await context.cache.obtain(`creases:${lowKey}:${origin}`, find) : undefined;
  return { outward, isFromFile: rays.cage === 'file', skew: rays.skew, creases };
}

async function outwardOf(
  context: Context,
  low: Mesh,
  { cage, file }: BakeSettings['rays'],
  lowKey: string,
): Promise<Float32Array> {
  if (cage === 'none') return low.normals;
  if (cage === 'auto') {
    const averaged = await context.cache.obtain(`cage:${lowKey}`, async () => averagedNormals(low));
    const isSmooth = averaged.every((value, at) => Math.abs(value - low.normals[at]) < 1e-6);
    return isSmooth ? low.normals : averaged;
  }
  if (!file)
    throw new VeneerError('no-cage', 'No cage mesh is chosen; choose one, or use the automatic cage.');
  return (await import('./cage-file')).offsetsToCage(context, low, file);
}
