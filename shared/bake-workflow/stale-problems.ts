import { BAKE_MAP_INFO } from '../channels/baked-maps';
import type { Context } from '../jobs/context';
import { isCancellation, type Problem } from '../problems/problem';
import type { Project } from '../project/project';
import { meshesDigest } from './digests';

/** One problem for each material whose baked maps were made from other meshes than the project has now. */
export async function staleBakeProblems(context: Context, project: Project): Promise<Problem[]> {
  if (project.bake.results.length === 0) return [];
  let meshes: string;
  try {
    meshes = await meshesDigest(context, project);
  } catch (error) {
    if (isCancellation(error)) throw error;
    // A mesh that is missing is reported by itself, and the maps may well be right.
    return [];
  }
  return project.materials.flatMap(({ id, name }) => {
    const stale = project.bake.results.filter(
      ({ material, digests }) => material === id && digests.meshes !== meshes,
    );
    const labels = stale.map(({ map }) => BAKE_MAP_INFO[map].label.toLowerCase()).join(', ');
    const message = `A mesh has changed since "${name}" was baked (${labels}); bake again.`;
    return stale.length > 0 ? [{ code: 'stale-bake', message, material: name }] : [];
  });
}
