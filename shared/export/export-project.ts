import { safeFileName } from '../files/file-name';
import { loadModel } from '../formats/meshes/load-model';
import { sceneLosses } from '../formats/meshes/scene-features';
import { step, type Context } from '../jobs/context';
import { VeneerError, type Problem } from '../problems/problem';
import { worstFirst } from '../problems/severity';
import type { Project } from '../project/project';
import { loadTileLayout, splitTiles } from '../project/split-tiles';
import { incompleteSets, tileList, tileProblems } from '../project/tile-problems';
import { exportEnvironment } from './export-environment';
import { exportMaterials } from './export-materials';
import type { ExportMaterial } from './inputs/export-material';
import { inputsOf } from './inputs/project-inputs';
import type { ExportOutput } from './output/output';
import { exportedMeshOf } from './project-mesh';
import { imageLosses, sourceLosses } from './source-losses';
import { findPreset, type FoundPreset } from './targets/presets';
import { arrangeTiles, tileExportOf } from './tiles/arrange-tiles';
import { tiledMeshOf } from './tiles/tiled-mesh';

export interface ExportRequest {
  project: Project;
  /** Names the mesh's file and the environment's. */
  name: string;
  /** The project's own file, if it has one. */
  path?: string;
  /** Overrides the preset that the project's settings name. */
  preset?: FoundPreset;
  part?: ExportPart;
}

/** Some materials by name, and some UDIM tiles. Together, the parts of an export give the files that it gives. */
interface ExportPart {
  materials?: string[];
  tiles?: number[];
}

export interface ProjectExport extends ExportOutput {
  /** A file of each UDIM set that lacks a tile of this export. */
  incompleteSets: string[];
}

/**
 * Plans the files that a project's export settings ask for. No texel is computed until `writeOutput` runs the plan.
 * @example await writeOutput(context, folder, await planExport(context, { project, name: 'crate' }));
 */
export async function planExport(context: Context, request: ExportRequest): Promise<ProjectExport> {
  const { project, name } = request;
  const settings = project.export;
  const preset = request.preset ?? (await findPreset(context, settings.preset, settings.presets));
  const layout = await loadTileLayout(context, project);
  const split = splitTiles(project, layout);
  const planning: Problem[] = [];
  const materials = await arrangeTiles(
    { ...context, warn: (problem) => void planning.push(problem) },
    project,
    split,
    preset,
  );
  const tiles = tileExportOf(project, preset);
  const movesUvs = tiles !== 'files' && split.mesh !== project.mesh;
  const holdsMesh = preset.material === 'gltf' || preset.material === 'obj';
  const plain = holdsMesh || movesUvs ? [await exportedMeshOf(context, split, name)] : [];
  const meshes = movesUvs ? plain.map((mesh) => tiledMeshOf(split, mesh, materials)) : plain;
  const isChosen = await choiceOf(materials, request.part ?? {});
  // A GLB holds every texture.
  const isWhole = preset.material === 'gltf';
  const ofImages: Problem[] = [];
  const { paths, produce } = exportMaterials({
    ...{ name, materials, meshes, preset, settings },
    embeds: true,
    isChosen: isWhole ? undefined : isChosen,
    async afterMaterial(own, { id = '', isLoose }) {
      const sources = isLoose
        ? []
        : split.materials.filter((each) => [each.id, each.tileOf?.material].includes(id));
      ofImages.push(...(await imageLosses(own, { ...split, materials: sources })));
    },
  });
  if (isWhole && !materials.every(isChosen)) {
    const message = `${paths[0]} holds every material and tile, so all of them are exported; only presets with separate textures can be exported in parts.`;
    planning.push({ code: 'whole-export', message });
  }
  if (movesUvs && !holdsMesh) {
    const message = `The textures of UDIM materials fit ${paths.find((path) => path.endsWith('.glb'))}, which has new UVs and materials; use it in place of the mesh.`;
    planning.push({ code: 'new-mesh', message });
  }
  const names = new Set(materials.filter(isChosen).map((material) => material.name));
  planning.push(
    ...tileProblems(project, layout).filter(({ material = '' }) => isWhole || names.has(material)),
  );
  const cube = settings.environment === 'none' ? undefined : `${safeFileName(name)}_environment-cube.dds`;
  return {
    paths: cube ? [...paths, cube] : paths,
    inputs: [
      ...(await inputsOf(context, project)),
      ...[request.path, preset.path].flatMap((path) => path ?? []),
    ],
    incompleteSets: project.materials
      .filter((material) => isWhole || names.has(material.name))
      .flatMap((material) => incompleteSets(material, layout, isWhole ? undefined : request.part?.tiles)),
    async produce(own, take, folder) {
      if (paths.length === 0) {
        own.warn({
          code: 'nothing-to-export',
          message: `${name} has no channel in use, so there is no texture to export; add a layer.`,
        });
      }
      // A mesh with new UVs is written as a GLB, whatever the preset.
      const losses = await sourceLosses(own, project, preset);
      const ofMesh = movesUvs && !holdsMesh ? await meshLosses(own, project) : [];
      for (const problem of [...planning, ...losses, ...ofMesh]) own.warn(problem);
      await produce(step(own, 0, cube ? 0.9 : 1), take, folder);
      for (const problem of worstFirst(ofImages)) own.warn(problem);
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

async function meshLosses(context: Context, { mesh }: Project): Promise<Problem[]> {
  return mesh.kind === 'file'
    ? sceneLosses(mesh.file, (await loadModel(context, mesh.file)).scene, 'scene')
    : [];
}

/** Throws if the part names what the project lacks. Maps on the second UV set go with their material's first tile. */
async function choiceOf(
  materials: ExportMaterial[],
  { materials: names, tiles }: ExportPart,
): Promise<(material: ExportMaterial) => boolean> {
  const named = materials.filter(({ name }) => names?.includes(name) ?? true);
  if (names) {
    const { checkMaterialNames } = await import('../bake-workflow/bake-files');
    checkMaterialNames(names, [...new Set(materials.map(({ name }) => name))]);
  }
  const missing = tiles?.find((wanted) => !named.some(({ tile }) => tile === wanted));
  if (missing !== undefined) {
    const present = [...new Set(named.flatMap(({ tile }) => tile ?? []))];
    const remedy = named.some(({ pieces }) => pieces)
      ? 'an atlas is exported whole'
      : present.length > 0
        ? `choose from ${tileList(present)}`
        : 'no material to export has UDIM tiles';
    throw new VeneerError('usage', `There is no tile ${missing}; ${remedy}.`);
  }
  const tileOf = ({ id, tile, isLoose }: ExportMaterial): number | undefined =>
    isLoose ? materials.find((each) => each.tileOf?.material === id)?.tile : tile;
  return (material) => named.includes(material) && (tiles?.includes(tileOf(material) ?? 0) ?? true);
}
