import type { Context } from '../../jobs/context';
import type { MeshWithTangents } from '../../normal-math/frame';
import { loadHighPoly } from '../scene/high-poly';
import type { BakeJob } from '../scene/job';
import type { BakeMaterial } from '../scene/materials';
import { placeMesh } from '../scene/placement';
import { highFilesOf } from '../settings/settings';
import type { Surroundings } from './map';

export interface HighNormalMaps {
  /** The high-poly with tangents. Its triangles are in the same order. */
  mesh: MeshWithTangents;
  materials: BakeMaterial[];
}

export async function loadHighNormalMaps(
  context: Context,
  { settings, scene }: BakeJob,
  surroundings: Surroundings,
): Promise<HighNormalMaps | undefined> {
  const { file, normalMaps } = settings.high;
  if (!file || !normalMaps) return undefined;
  const materials = await surroundings.materials.load(context, ['normal']);
  const hasMaps = materials.some(({ channels }) => channels.normal);
  const mesh = hasMaps
    ? await loadHighPoly(context, highFilesOf(settings), scene.low, { tangents: true })
    : undefined;
  if (!mesh?.tangents) {
    const message = `${file} has no tangent-space normal map on its UVs, so only its shape is baked; export it with its materials.`;
    context.warn({ code: 'nothing-to-transfer', message, file });
    return undefined;
  }
  return { mesh: (scene.alignment ? placeMesh(mesh, scene.alignment) : mesh) as MeshWithTangents, materials };
}
