import type { Context } from '../../jobs/context';
import type { Mesh, Vector3 } from '../../mesh/mesh';
import type { MeshSource } from '../../mesh/mesh-source';
import { VeneerError } from '../../problems/problem';
import type { BakeSettings } from '../settings/settings';
import { averagedNormals, type Cage } from './cage';
import { findCreases, type Creases } from './creases';
import { placeMesh, shiftFrom } from './placement';

export interface LowPoly {
  source: MeshSource;
  /** Its version. */
  key: string;
}

/** The cage without its distance. `low` is the low-poly as it was loaded. */
export async function loadCage(
  context: Context,
  low: Mesh,
  origin: Vector3,
  rays: BakeSettings['rays'],
  { source, key: lowKey }: LowPoly,
): Promise<Omit<Cage, 'distance'>> {
  const outward = await outwardOf(context, low, rays, { source, key: lowKey });
  const find = async (): Promise<Creases> => findCreases(placeMesh(low, shiftFrom(origin)));
  const creases = rays.skew > 0 ? await context.cache.obtain(`creases:${lowKey}:${origin}`, find) : undefined;
  return { outward, isFromFile: rays.cage === 'file', skew: rays.skew, creases };
}

async function outwardOf(
  context: Context,
  low: Mesh,
  { cage, file }: BakeSettings['rays'],
  { source, key: lowKey }: LowPoly,
): Promise<Float32Array> {
  if (cage === 'none') return low.normals;
  if (cage === 'auto') {
    const averaged = await context.cache.obtain(`cage:${lowKey}`, async () => averagedNormals(low));
    const isSmooth = averaged.every((value, at) => Math.abs(value - low.normals[at]) < 1e-6);
    return isSmooth ? low.normals : averaged;
  }
  if (!file)
    throw new VeneerError('no-cage', 'No cage mesh is chosen; choose one, or use the automatic cage.');
  const { offsetsToCage, offsetsOfSplitMesh } = await import('./cage-file');
  return source.tiled ? offsetsOfSplitMesh(context, source, file) : offsetsToCage(context, low, file);
}
