import type { Channel } from '@shared/channels/channels';
import { findProblems } from '@shared/diagnostics/find-problems';
import { loadModel } from '@shared/formats/meshes/load-model';
import type { Image } from '@shared/image/image';
import type { Context } from '@shared/jobs/context';
import { walkLayers } from '@shared/layers/stack/layer-tree';
import type { Material } from '@shared/layers/stack/material';
import { layerThumbnail } from '@shared/layers/thumbnail';
import type { Problem } from '@shared/problems/problem';
import { materialOnMesh } from '@shared/project/material-on-mesh';
import type { Project } from '@shared/project/project';

/** Twice the size that it is shown at, for dense screens. */
const THUMBNAIL_SIDE = 64;

export interface LayerThumbnails {
  content?: Image<Uint8Array>;
  mask?: Image<Uint8Array>;
}

/** Emits each layer's in turn. */
export async function thumbnails(
  context: Context,
  { project, material, channel }: { project: Project; material: Material; channel: Channel },
  emit: (byLayer: Record<string, LayerThumbnails>) => void,
): Promise<void> {
  for (const { layer } of [...walkLayers(material.layers)].reverse()) {
    const of = (part: 'content' | 'mask'): Promise<Image<Uint8Array>> =>
      layerThumbnail(context, materialOnMesh(project, material.id), layer.id, {
        part,
        channel,
        size: THUMBNAIL_SIDE,
      });
    context.signal.throwIfAborted();
    emit({ [layer.id]: { content: await of('content'), mask: layer.mask && (await of('mask')) } });
  }
}

export function problems(context: Context, project: Project): Promise<Problem[]> {
  return findProblems(context, project);
}

/** What a mesh's file refers to besides its textures, such as the buffers of a glTF. */
export async function sideFiles(context: Context, file: string): Promise<readonly string[]> {
  return (await loadModel(context, file)).sideFiles;
}
