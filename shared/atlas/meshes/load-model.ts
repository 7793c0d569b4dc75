import { CHANNELS } from '../../channels/channels';
import { exportedNameOf, type ExportMaterial } from '../../export/inputs/export-material';
import { inputsOf } from '../../export/inputs/project-inputs';
import { exportMaterialsOf } from '../../export/inputs/project-materials';
import { imageLosses } from '../../export/source-losses';
import { basename } from '../../files/paths';
import { meshVersion } from '../../formats/meshes/load-mesh';
import { loadModel } from '../../formats/meshes/load-model';
import { openScene, sceneMeshOf, type SourceScene } from '../../formats/meshes/scene';
import { sceneLosses } from '../../formats/meshes/scene-features';
import type { WrapMode } from '../../image/wrap';
import { runTask, step, type Context } from '../../jobs/context';
import { variesConstant } from '../../layers/stack/channel-tiling';
import { walkLayers } from '../../layers/stack/layer-tree';
import type { Material } from '../../layers/stack/material';
import type { TriangleOrigins } from '../../mesh/mesh';
import { hasTilingUvs, trianglesOfSlots } from '../../mesh/uv-tiling';
import { VeneerError, type Problem } from '../../problems/problem';
import type { Project } from '../../project/project';
import type { AtlasSettings } from '../../project/settings/atlas-settings';
import { chartModelTask, type ChartedModel } from './chart-model.task';
import type { TilingMesh } from './split-tiles';

/** One material of one input. */
export type AtlasSource = ChartedModel['materials'][number] & {
  file: string;
  /** The input's name and the material's, for messages. */
  label: string;
  material: ExportMaterial;
  /** It is the same everywhere, so a few texels serve. */
  isSwatch: boolean;
};

export interface AtlasModel {
  file: string;
  /** The scene to write the new UVs into, if it is kept. `mesh` is then made from its `sceneMeshOf`. */
  scene?: SourceScene;
  origins?: TriangleOrigins;
  /** What the written mesh will lack. */
  losses: Problem[];
  /** Split where it needs to be, and still with the UVs of its own textures. */
  mesh: TilingMesh;
  sources: AtlasSource[];
  inputs: string[];
}

const PERIODS: Record<WrapMode, number> = { repeat: 1, mirror: 2, clamp: Infinity, border: Infinity };

function isOneColor({ layers }: Material): boolean {
  return [...walkLayers(layers)].every(({ layer }) => {
    const isEven = CHANNELS.every((channel) => {
      const feed = layer.kind === 'fill' ? layer.channels[channel] : undefined;
      return (
        !feed?.enabled || (feed.source.kind === 'constant' && !variesConstant(layer.projection, channel))
      );
    });
    return !layer.visible || (isEven && !layer.mask?.enabled && layer.filters.length === 0);
  });
}

/** `keepsScene` is whether the mesh will be written as a GLB. */
export async function loadAtlasModel(
  context: Context,
  { file, project }: { file: string; project: Project },
  { tiling, ...options }: Pick<AtlasSettings, 'tiling'> & { keepsScene: boolean },
): Promise<AtlasModel> {
  // A mesh that is split by tile no longer has the scene's primitives.
  const keepsScene = options.keepsScene && !(project.mesh.kind === 'file' && project.mesh.tiled);
  const all = await exportMaterialsOf(step(context, 0, 0.3), project);
  const scene = keepsScene ? await openScene(context, project.mesh) : undefined;
  const shown = all
    .map((material, index) => ({ material, isSwatch: isOneColor(project.materials[index]) }))
    .filter(({ material }) => !trianglesOfSlots(material.mesh, material.slots).next().done);
  const mesh = scene ? sceneMeshOf(scene) : all[0].mesh;
  if (!mesh.uvs && shown.some(({ isSwatch }) => !isSwatch)) {
    throw new VeneerError('missing-uvs', `Cannot pack ${file}: it has textures but no UVs; unwrap it first.`);
  }
  const layouts = shown.map(({ material: { slots, sampling }, isSwatch }) => {
    const periods = [PERIODS[sampling.wrapU], PERIODS[sampling.wrapV]] as const;
    return { slots, periods, isSwatch, tiles: hasTilingUvs(mesh, slots) };
  });
  const key = `charts:${await meshVersion(context, project.mesh)}:${tiling}:${keepsScene}:${JSON.stringify(layouts)}`;
  const charted = await context.cache.obtain(key, () =>
    runTask(step(context, 0.3, 1), chartModelTask, { file, mesh, materials: layouts, tiling }),
  );
  const sources = shown.map((each, index) => ({
    ...each,
    ...charted.materials[index],
    file,
    label: `${basename(file)}, ${exportedNameOf({ ...each.material, tileOf: undefined })}`,
  }));
  const losses = [
    ...(await lossesOf(context, project, keepsScene)),
    ...(await imageLosses(context, project)),
  ];
  return {
    file,
    scene,
    mesh: charted.mesh,
    origins: charted.origins,
    losses,
    sources,
    inputs: [file, ...(await inputsOf(context, project))],
  };
}

async function lossesOf(context: Context, { mesh }: Project, keepsScene: boolean): Promise<Problem[]> {
  if (mesh.kind !== 'file') return [];
  const { scene, problems } = await loadModel(context, mesh.file);
  return [
    ...sceneLosses(mesh.file, scene, keepsScene ? 'scene' : 'flat'),
    ...problems.filter(({ code }) => code === 'ignored-extension'),
  ];
}
