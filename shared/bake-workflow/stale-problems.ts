import type { BakeResult } from '../bake/settings/settings';
import { BAKE_MAP_INFO } from '../channels/baked-maps';
import type { Context } from '../jobs/context';
import { sizeOfTile } from '../layers/stack/tile-material';
import { isCancellation, type Problem } from '../problems/problem';
import type { Project } from '../project/project';
import { materialsDigest, meshesDigest, settingsDigest } from './digests';

/** What has changed since a result was baked. */
export type StaleReason = 'meshes' | 'materials' | 'settings';

/** For each of the project's results, why it no longer fits, or undefined if it does. */
export async function staleReasons(context: Context, project: Project): Promise<(StaleReason | undefined)[]> {
  const { results } = project.bake;
  if (results.length === 0) return [];
  const meshes = await meshesDigest(context, project);
  const ofMap = new Map<BakeResult['map'], string>();
  for (const { map, digests } of results) {
    if (digests.materials && !ofMap.has(map)) ofMap.set(map, await materialsDigest(context, project, map));
  }
  return results.map(({ material: id, tile, map, uvSet, digests }) => {
    const material = project.materials.find((each) => each.id === id);
    if (digests.meshes !== meshes) return 'meshes';
    if (material && uvSet === 'first' && !tile !== !material.udim) return 'settings';
    const sized = material && tile ? { ...material, ...sizeOfTile(material, tile) } : material;
    if (sized && digests.settings !== settingsDigest(project, sized, map)) return 'settings';
    return digests.materials && digests.materials !== ofMap.get(map) ? 'materials' : undefined;
  });
}

const CAUSES = {
  meshes: 'A mesh has changed',
  materials: 'A texture or layer that the bake read has changed',
};

/** One problem for each material whose baked maps were made from other meshes or materials than the project has now. */
export async function staleBakeProblems(context: Context, project: Project): Promise<Problem[]> {
  let reasons: (StaleReason | undefined)[];
  try {
    reasons = await staleReasons(context, project);
  } catch (error) {
    if (isCancellation(error)) throw error;
    // A mesh that is missing is reported by itself, and the maps may well be right.
    return [];
  }
  return project.materials.flatMap(({ id, name }) =>
    Object.entries(CAUSES).flatMap(([reason, cause]) => {
      const stale = project.bake.results.filter(
        ({ material }, index) => material === id && reasons[index] === reason,
      );
      const labels = [...new Set(stale.map(({ map }) => BAKE_MAP_INFO[map].label.toLowerCase()))].join(', ');
      const message = `${cause} since "${name}" was baked (${labels}); bake again.`;
      return stale.length > 0 ? [{ code: 'stale-bake', message, material: name }] : [];
    }),
  );
}
