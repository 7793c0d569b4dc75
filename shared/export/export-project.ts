import { safeFileName } from '../files/file-name';
import { step, type Context } from '../jobs/context';
import type { Project } from '../project/project';
import { exportEnvironment } from './export-environment';
import { exportMaterials } from './export-materials';
import { inputsOf } from './inputs/project-inputs';
import { exportMaterialsOf } from './inputs/project-materials';
import type { ExportOutput } from './output/output';
import { exportedMeshOf } from './project-mesh';
import { imageLosses, sourceLosses } from './source-losses';
import { findPreset, type FoundPreset } from './targets/presets';

export interface ExportRequest {
  project: Project;
  /** Names the mesh's file and the environment's. */
  name: string;
  /** The project's own file, if it has one. */
  path?: string;
  /** Overrides the preset that the project's settings name. */
  preset?: FoundPreset;
}

/**
 * Plans the files that a project's export settings ask for. No texel is computed until `writeOutput` runs the plan.
 * @example await writeOutput(context, folder, await planExport(context, { project, name: 'crate' }));
 */
export async function planExport(context: Context, request: ExportRequest): Promise<ExportOutput> {
  const { project, name } = request;
  const settings = project.export;
  const preset = request.preset ?? (await findPreset(context, settings.preset, settings.presets));
  const materials = await exportMaterialsOf(context, project, settings.size, preset);
  const writesMesh = preset.material === 'gltf' || preset.material === 'obj';
  const meshes = writesMesh ? [await exportedMeshOf(context, project, name)] : [];
  const { paths, produce } = exportMaterials({ name, materials, meshes, embeds: true, preset, settings });
  const cube = settings.environment === 'none' ? undefined : `${safeFileName(name)}_environment-cube.dds`;
  return {
    paths: cube ? [...paths, cube] : paths,
    inputs: [
      ...(await inputsOf(context, project)),
      ...[request.path, preset.path].flatMap((path) => path ?? []),
    ],
    async produce(own, take, folder) {
      if (paths.length === 0) {
        own.warn({
          code: 'nothing-to-export',
          message: `${name} has no channel in use, so there is no texture to export; add a layer.`,
        });
      }
      for (const problem of await sourceLosses(own, project, preset)) own.warn(problem);
      await produce(step(own, 0, cube ? 0.9 : 1), take, folder);
      for (const problem of await imageLosses(own, project)) own.warn(problem);
      const file =
        cube &&
        (await exportEnvironment(
          step(own, 0.9, 1, cube),
          project.scene.environment,
          Number(settings.environment),
        ));
      if (file) await take({ ...file, path: cube });
    },
  };
}
