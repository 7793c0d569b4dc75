import { isDraft } from '@shared/channels/evaluated';
import type { FloatImage } from '@shared/image/image';
import { materialOfSlot } from '@shared/layers/stack/material-slots';
import { usesLean } from '@shared/shading/appearance';
import { useDocument } from '../../store/document';
import { noteUpload } from '../../store/drafts';
import { CHUNK_FLOATS } from '../../webgl/upload-chunk';
import { fillGroupTexture } from './channel-textures';
import { fillLeanTextures } from './lean-textures';
import type { RenderPass } from './pass';
import { textureGroupsOf } from './texture-groups';

interface Upload {
  sources: (FloatImage | undefined)[];
  chunks: Generator<number>;
}

function* uploadsOf(pass: RenderPass): Generator<Upload> {
  const { project, staged } = pass.frame;
  for (const material of new Set(staged.mesh.slots.map((slot) => materialOfSlot(project, slot)))) {
    const channels = pass.frame.channels[material.id] ?? {};
    for (const group of textureGroupsOf(material, channels))
      yield { sources: [...group.images.values()], chunks: fillGroupTexture(pass, group) };
    if (usesLean(material, channels)) {
      const chunks = fillLeanTextures(pass, material.id, { material, channels });
      yield { sources: [channels.normal, channels.bump], chunks };
    }
  }
}

/**
 * Fills the frame's textures before it is drawn. Between chunks it yields the main thread and waits for the GPU,
 * because an upload into a full queue blocks. False if it abandoned an image that is no longer wanted.
 */
export async function uploadChannels(
  pass: RenderPass,
  isWanted: (image: FloatImage) => boolean,
): Promise<boolean> {
  const wasDragging = useDocument.getState().dragging;
  // A draft is never abandoned, or a continuous drag would show none. On a fast machine it has the full size.
  const isKept = (image: FloatImage): boolean =>
    isDraft(image) || image.data.length <= CHUNK_FLOATS || wasDragging;
  let floats = 0;
  for (const { sources, chunks } of uploadsOf(pass)) {
    let startedAt = performance.now();
    for (const count of chunks) {
      noteUpload(performance.now() - startedAt, count);
      startedAt = performance.now();
      floats += count;
      if (floats < CHUNK_FLOATS) continue;
      floats = 0;
      await pass.device.finished();
      startedAt = performance.now();
      if (sources.some((image) => image && !isKept(image) && !isWanted(image))) return false;
    }
  }
  return true;
}
