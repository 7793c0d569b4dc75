import type { BakeResult } from '../../bake/settings/settings';
import type { BakeMapName } from '../../channels/baked-maps';
import { fileVersion } from '../../files/file-version';
import { loadImage } from '../../formats/images/load-image';
import { meshVersion } from '../../formats/meshes/load-mesh';
import type { Image } from '../../image/image';
import type { Context } from '../../jobs/context';
import { withGreenFlipped } from '../../normal-math/stored';
import type { Project } from '../project';

export function bakeResultOf(project: Project, materialId: string, map: BakeMapName): BakeResult | undefined {
  return project.bake.results.find((result) => result.material === materialId && result.map === map);
}

/** A key for caches that changes when the image of `obtainBakedMap` does. */
async function bakedMapVersion(
  context: Context,
  project: Project,
  materialId: string,
  map: BakeMapName,
): Promise<string> {
  const result = bakeResultOf(project, materialId, map);
  if (result) return `${await fileVersion(context.files, result.file)}:${result.green}`;
  const material = project.materials.find(({ id }) => id === materialId);
  const { occlusion, curvature, thickness, id } = project.bake;
  const { ambient, lights, environment } = project.scene;
  const lighting = [ambient, lights, environment, material?.shading.ambient, material?.shading.diffuse];
  const own = {
    ao: [occlusion.distance, occlusion.neighbors],
    'bent-normal': [occlusion.distance, occlusion.neighbors, occlusion.bentSpace],
    curvature,
    thickness: thickness.distance,
    id,
    lightmap: [...lighting, material?.secondUvChannels.includes('lightmap')],
  } as Partial<Record<BakeMapName, unknown>>;
  const layout = [material?.width, material?.height, project.materials.map((each) => [each.id, each.slot])];
  return JSON.stringify([await meshVersion(context, project.mesh), materialId, map, layout, own[map]]);
}

/**
 * The project's result for the material, or else a quick bake of the mesh onto itself. It may have any size and
 * depth, and is stored as `BAKE_MAP_INFO` says, with green up. It is cached, so treat it as read-only.
 */
export async function obtainBakedMap(
  context: Context,
  project: Project,
  materialId: string,
  map: BakeMapName,
): Promise<Image> {
  const result = bakeResultOf(project, materialId, map);
  if (result && result.green !== 'down') return loadImage(context, result.file);
  return context.cache.obtain(
    `baked:${await bakedMapVersion(context, project, materialId, map)}`,
    async () =>
      result
        ? withGreenFlipped(await loadImage(context, result.file))
        : (await import('./quick-bake')).quickBake(context, project, materialId, map),
  );
}
