import { basename } from '../files/paths';
import type { Context } from '../jobs/context';
import type { Problem } from '../problems/problem';
import type { Project } from '../project/project';
import { convertMetals } from './apply-set';
import { reassign, type Assignment, type AssignmentTarget } from './assignments';
import { fitModel } from './fit-material';

/**
 * The project's materials after `reassign` to a role that holds reflectance, which is then treated as an import treats
 * it: metal in it is converted, and the material takes the microfacet model. `problems` say what became of the images.
 */
export async function assignReflectance(
  context: Context,
  original: Project,
  from: Assignment,
  to: AssignmentTarget,
): Promise<{ materials: Project['materials']; problems: Problem[] }> {
  const project = structuredClone(original);
  const layer = reassign(project, from, to);
  const retired = layer ? await convertMetals({ ...context, warn() {} }, layer) : [];
  project.materials.filter(({ id }) => id === to.materialId).forEach(fitModel);
  const note = new Map(retired).get(from.file)?.note;
  const message = `${basename(from.file)} holds metal, so it is no longer read itself. ${note}`;
  return {
    materials: project.materials,
    problems: note ? [{ code: 'specular-converted', severity: 'note', message, file: from.file }] : [],
  };
}
