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
  return project.bake.results.find((each) => each.material === materialId && each.map === map && !each.tile);
}

/**
 * The project's result for the material, or else a quick bake of the mesh onto itself. It may have any size and
 * depth, and is stored as `BAKE_MAP_INFO` says, with green up. It is cached, so treat it as read-only.
 * Given a `uvSet`, it is laid out on that one, whichever it was baked on.
 * @example const occlusion = await obtainBakedMap(context, project, material.id, 'ao', 0);
 */
export async function obtainBakedMap(
  context: Context,
  project: Project,
  materialId: string,
  map: BakeMapName,
  uvSet?: 0 | 1,
): Promise<Image> {
  const result = bakeResultOf(project, materialId, map);
  if (!result)
    return (await import('./quick-bake')).obtainQuickBake(context, project, materialId, map, uvSet);
  // Format 1 read every result as it lay, and had only light maps on the second set.
  const isReadAsItLies =
    project.bake.quickBakes === 'format-1' && (result.uvSet === 'first' || map === 'lightmap');
  const changesSet = uvSet !== undefined && (uvSet === 1) !== (result.uvSet === 'second') && !isReadAsItLies;
  if (!changesSet && result.green !== 'down') return loadImage(context, result.file);
  const layout = changesSet && [
    await meshVersion(context, project.mesh),
    materialId,
    project.materials.map(({ slot }) => slot),
  ];
  const key = JSON.stringify(['baked', await fileVersion(context.files, result.file), result.green, layout]);
  return context.cache.obtain(key, async () => {
    const stored = await loadImage(context, result.file);
    const image = result.green === 'down' ? withGreenFlipped(stored) : stored;
    return changesSet
      ? (await import('./change-uv-set')).onOtherUvSet(context, project, result, image)
      : image;
  });
}
