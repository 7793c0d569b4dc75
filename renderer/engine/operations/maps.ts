import type { Channel } from '@shared/channels/channels';
import { loadImage } from '@shared/formats/images/load-image';
import type { Size } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { layerBeforeFilter, type FilterPart } from '@shared/layers/edits/filter-edits';
import type { FillLayer } from '@shared/layers/stack/layer';
import { findLayer } from '@shared/layers/stack/layer-tree';
import { layerThumbnail } from '@shared/layers/thumbnail';
import { convertMaterialNormals, type MaterialConversion } from '@shared/map-tools/convert-material-normals';
import { layerFromPhoto } from '@shared/map-tools/photo-layer';
import { materialById } from '@shared/project/find-materials';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';

export interface HistogramRequest {
  project: Project;
  materialId: string;
  layerId: string;
  part: FilterPart;
  index: number;
  channel: Channel;
}

/** The 256-bin histograms of a filter's input, for red, green and blue. */
export async function histogram(context: Context, request: HistogramRequest): Promise<Float32Array[]> {
  const { project, materialId, layerId, part, index } = request;
  const counts = [0, 1, 2].map(() => new Float32Array(256));
  const found = findLayer(materialById(project, materialId).layers, layerId);
  if (!found) return counts;
  const { layer, channel } = layerBeforeFilter(found.layer, part, index, request.channel);
  found.siblings[found.index] = layer;
  const options = { part: part === 'layer' ? 'content' : 'mask', channel, size: 256 } as const;
  const { data } = await layerThumbnail(context, materialOnMesh(project, materialId), layerId, options);
  for (let at = 0; at < data.length; at += 4) {
    for (let component = 0; component < 3; component++)
      counts[component][data[at + component]] += data[at + 3];
  }
  return counts;
}

export async function photoLayer(context: Context, file: string): Promise<{ layer: FillLayer; size: Size }> {
  const { width, height } = await loadImage(context, file);
  return { layer: await layerFromPhoto(context, file), size: { width, height } };
}

export function convertNormals(
  context: Context,
  { project, materialId, ...conversion }: { project: Project; materialId: string } & MaterialConversion,
): ReturnType<typeof convertMaterialNormals> {
  return convertMaterialNormals(context, project, materialId, conversion);
}
