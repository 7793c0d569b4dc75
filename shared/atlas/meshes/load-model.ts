import { basename } from 'pathe';
import { inputsOf } from '../../export/project-inputs';
import { surfacesOf } from '../../export/project-surfaces';
import type { Surface } from '../../export/surface';
import { hasTilingUvs, trianglesOfSlots } from '../../export/uv-layout';
import type { WrapMode } from '../../image/wrap';
import { openOrImport } from '../../import/open-or-import';
import { runTask, step, type Context } from '../../jobs/context';
import { meshVersion } from '../../mesh/load-mesh';
import { VeneerError } from '../../problems/problem';
import { walkLayers } from '../../project/layer-tree';
import type { Material } from '../../project/material';
import type { AtlasSettings } from '../settings';
import { chartModelTask, type ChartedModel } from './chart-model.task';
import type { UvMesh } from './split-tiles';

/** One material of one input. */
export type Source = ChartedModel['materials'][number] & {
  file: string;
  /** The input's name and the material's, for messages. */
  label: string;
  surface: Surface;
  /** It is the same everywhere, so a few texels serve. */
  isSwatch: boolean;
};

export interface AtlasModel {
  file: string;
  /** Split where it needs to be, and still with the UVs of its own textures. */
  mesh: UvMesh;
  sources: Source[];
  inputs: string[];
}

const PERIODS: Record<WrapMode, number> = { repeat: 1, mirror: 2, clamp: Infinity, border: Infinity };

function isOneColor({ layers }: Material): boolean {
  return [...walkLayers(layers)].every(({ layer }) => {
    const feeds = layer.kind === 'fill' ? Object.values(layer.channels) : [];
    const isEven = feeds.every(({ enabled, source }) => !enabled || source.kind === 'constant');
    return !layer.visible || (isEven && !layer.mask?.enabled && layer.filters.length === 0);
  });
}

export async function loadAtlasModel(
  context: Context,
  file: string,
  tiling: AtlasSettings['tiling'],
): Promise<AtlasModel> {
  const project = await openOrImport(step(context, 0, 0.5), [file]);
  const all = await surfacesOf(step(context, 0.5, 0.7), project);
  const shown = all
    .map((surface, index) => ({ surface, isSwatch: isOneColor(project.materials[index]) }))
    .filter(({ surface }) => !trianglesOfSlots(surface.mesh, surface.slots).next().done);
  const { mesh } = all[0];
  if (!mesh.uvs && shown.some(({ isSwatch }) => !isSwatch)) {
    throw new VeneerError('missing-uvs', `Cannot pack ${file}: it has textures but no UVs; unwrap it first.`);
  }
  const materials = shown.map(({ surface: { slots, sampling }, isSwatch }) => {
    const periods = [PERIODS[sampling.wrapU], PERIODS[sampling.wrapV]] as const;
    return { slots, periods, isSwatch, tiles: hasTilingUvs(mesh, slots) };
  });
  const key = `charts:${await meshVersion(context, project.mesh)}:${tiling}:${JSON.stringify(materials)}`;
  const charted = await context.cache.obtain(key, () =>
    runTask(step(context, 0.7, 1), chartModelTask, { file, mesh, materials, tiling }),
  );
  const sources = shown.map((each, index) => ({
    ...each,
    ...charted.materials[index],
    file,
    label: `${basename(file)}, ${each.surface.name}`,
  }));
  return { file, mesh: charted.mesh, sources, inputs: [file, ...(await inputsOf(context, project))] };
}
