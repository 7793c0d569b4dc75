import type { FloatImage, Size } from '@shared/image/image';
import { runTask, type Context } from '@shared/jobs/context';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import type { uvEdges, UvEdges } from '@shared/mesh/uv-edges';
import { uvEdgesTask } from '@shared/mesh/uv-edges.task';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';
import { latestStroke } from '../latest-stroke';

export function edges(context: Context, input: Parameters<typeof uvEdges>): Promise<UvEdges> {
  return runTask(context, uvEdgesTask, input);
}

/** Messages lose the identity of an array, which tells the view that it has most of the samples already. */
const tags = new WeakMap<Float32Array, string>();

interface MaskRequest {
  /** Without it, the project with the stroke under way. */
  project?: Project;
  materialId: string;
  layerId: string;
  size: Size;
  dragging: boolean;
}

export async function mask(
  context: Context,
  { project = latestStroke().request.project, materialId, layerId, size, dragging }: MaskRequest,
): Promise<{ tag?: string; image: FloatImage } | undefined> {
  const options = {
    size,
    dragging,
    solo: layerId,
    soloMask: true,
    channels: ['diffuse'],
    preview: true,
  } as const;
  // The preview has warned already.
  const { diffuse: image } = await evaluateMaterial(
    { ...context, warn() {} },
    materialOnMesh(project, materialId),
    options,
  );
  if (image && !tags.has(image.data)) tags.set(image.data, crypto.randomUUID());
  return image && { tag: tags.get(image.data), image };
}
