import { fileVersion } from '@shared/files/file-version';
import { loadImage } from '@shared/formats/images/load-image';
import type { ImageContent } from '@shared/image/content';
import type { FloatImage, Image } from '@shared/image/image';
import { runTask, type Context } from '@shared/jobs/context';
import { evaluateMaterial } from '@shared/layers/evaluate-material';
import { loadReduced } from '@shared/layers/graph/reduced-map';
import type { uvEdges, UvEdges } from '@shared/mesh/uv-edges';
import { uvEdgesTask } from '@shared/mesh/uv-edges.task';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';
import { splitTiles, type TileLayout } from '@shared/project/split-tiles';
import { latestStroke } from '../latest-stroke';

export function edges(context: Context, input: Parameters<typeof uvEdges>): Promise<UvEdges> {
  return runTask(context, uvEdgesTask, input);
}

/** One UDIM tile of a picture, with at least `side` texels along its longer side if the file has as many. */
export async function tileImage(
  context: Context,
  { file, side, content }: { file: string; side: number; content: ImageContent },
): Promise<Image> {
  return loadReduced(context, {
    key: `picture:${content}:${await fileVersion(context.files, file)}`,
    size: { width: side, height: side },
    load: (within) => loadImage(within, file),
    contentOf: () => content,
    transparent: true,
  });
}

/** Messages lose the identity of an array, which tells the view that it has most of the samples already. */
const tags = new WeakMap<Float32Array, string>();

interface MaskRequest {
  /** Without it, the project with the stroke under way. */
  project?: Project;
  layout: TileLayout;
  /** In the split project. */
  materialId: string;
  layerId: string;
  /** The longer side. */
  size: number;
  dragging: boolean;
}

export async function mask(
  context: Context,
  { project = latestStroke().request.project, layout, materialId, layerId, size, dragging }: MaskRequest,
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
    materialOnMesh(splitTiles(project, layout), materialId),
    options,
  );
  if (image && !tags.has(image.data)) tags.set(image.data, crypto.randomUUID());
  return image && { tag: tags.get(image.data), image };
}
