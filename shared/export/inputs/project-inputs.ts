import { loadModel } from '../../formats/meshes/load-model';
import type { Context } from '../../jobs/context';
import type { Project } from '../../project/project';
import { pathsOf } from '../../project/project-paths';
import { findCubeFiles } from '../../shading/environment/cube-files';

/** The files that a project names, and those that they name in turn, such as an MTL with its images. */
export async function inputsOf(context: Context, project: Project): Promise<string[]> {
  const inputs = pathsOf(project);
  if (project.mesh.kind === 'file') {
    const { sideFiles, materials } = await loadModel(context, project.mesh.file);
    const images = materials.flatMap(({ maps }) => maps.flatMap(({ image }) => image.file ?? []));
    inputs.push(...sideFiles, ...images);
  }
  const { source, file } = project.scene.environment;
  if (source === 'file' && file) inputs.push(...((await findCubeFiles(context.files, file)) ?? []));
  return [...new Set(inputs)];
}
