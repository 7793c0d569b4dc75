import { CHANNELS } from '@shared/channels/channels';
import type { FloatImage } from '@shared/image/image';
import { materialOfSlot } from '@shared/layers/stack/material-slots';
import { usesLean } from '@shared/shading/appearance';
import { CHUNK_FLOATS } from '../../webgl/upload-chunk';
import { fillChannelTexture } from './channel-texture';
import { fillLeanTextures } from './lean-textures';
import type { RenderPass } from './pass';

interface Filling {
  sources: (FloatImage | undefined)[];
  pieces: Generator<number>;
}

/** The textures have the names that `slotsOf` finds them by. */
function* fillingsOf(pass: RenderPass): Generator<Filling> {
  const { project, staged } = pass.frame;
  for (const material of new Set(staged.mesh.slots.map((slot) => materialOfSlot(project, slot)))) {
    const { id, sampling } = material;
    const [name, channels] = [`material ${id}`, pass.frame.channels[id] ?? {}];
    for (const channel of CHANNELS) {
      const image = channels[channel];
      if (!image || image.width * image.height === 1) continue;
      yield {
        sources: [image],
        pieces: fillChannelTexture(pass, `${name} ${channel}`, { channel, image, sampling }),
      };
    }
    if (usesLean(material, channels)) {
      yield {
        sources: [channels.normal, channels.bump],
        pieces: fillLeanTextures(pass, name, { material, channels }),
      };
    }
  }
}

/**
 * Fills the frame's textures ahead of its drawing, and frees the page's thread between pieces. It waits for the GPU
 * there, since an upload into a full queue blocks. False if it gave up on an image that is no longer wanted.
 */
export async function uploadChannels(
  pass: RenderPass,
  isWanted: (image: FloatImage) => boolean,
): Promise<boolean> {
  let floats = 0;
  for (const { sources, pieces } of fillingsOf(pass)) {
    for (const sent of pieces) {
      floats += sent;
      if (floats < CHUNK_FLOATS) continue;
      floats = 0;
      await pass.device.finished();
      // A draft is always sent to its end, or a steady drag would show none.
      if (sources.some((image) => image && image.data.length > CHUNK_FLOATS && !isWanted(image)))
        return false;
    }
  }
  return true;
}
