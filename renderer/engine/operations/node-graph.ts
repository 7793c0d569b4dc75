import type { ImageContent } from '@shared/image/content';
import type { FloatImage, Image } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { evaluateNode, nodeThumbnail } from '@shared/layers/evaluate-node';
import { isCancellation, toErrorRecord } from '@shared/problems/problem';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';

const THUMBNAIL_SIDE = 128;

export interface GraphRequest {
  project: Project;
  materialId: string;
  /** The layer that holds the graph. */
  layerId: string;
  /** The ids of the subgraph nodes that were entered. */
  path: string[];
}

/** Emits each node's in turn, or else the reason why the node fails. */
export async function thumbnails(
  context: Context,
  { project, materialId, nodeIds, ...address }: GraphRequest & { nodeIds: string[] },
  emit: (result: { nodeId: string; thumbnail: Image<Uint8Array> | string }) => void,
): Promise<void> {
  const subject = materialOnMesh(project, materialId);
  for (const nodeId of nodeIds) {
    context.signal.throwIfAborted();
    const thumbnail = await nodeThumbnail(context, subject, { ...address, nodeId }, THUMBNAIL_SIDE).catch(
      (error: unknown) => {
        if (isCancellation(error)) throw error;
        return toErrorRecord(error).message;
      },
    );
    emit({ nodeId, thumbnail });
  }
}

/** A node's output, as a float file would hold it. */
export async function picture(
  context: Context,
  {
    project,
    materialId,
    side,
    dragging,
    ...address
  }: GraphRequest & { nodeId: string; output?: string; side: number; dragging: boolean },
): Promise<{ image: FloatImage; content: ImageContent }> {
  // The preview has warned already.
  const quiet = { ...context, warn() {} };
  const { image, kind } = await evaluateNode(quiet, materialOnMesh(project, materialId), address, {
    size: side,
    dragging,
  });
  if (kind !== 'vector') return { image, content: kind === 'color' ? 'color' : 'data' };
  const data = image.data.map((value, at) => (at % image.channels < 3 ? 0.5 + 0.5 * value : value));
  return { image: { ...image, data }, content: 'normal' };
}
