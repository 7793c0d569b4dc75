import type { FloatImage, Rectangle, Size } from '@shared/image/image';
import { resize } from '@shared/image/resize';
import { changedRectangles } from '@shared/layers/live-image';
import type { Channel } from '@shared/project/channels';
import type { Sampling } from '@shared/shading/material-settings';
import { componentsOf, packTexels } from '@shared/shading/texels';
import type { Format, Texture } from './adapter';
import { wholeOf, type Pass } from './pass';

/** Texels are packed and sent in pieces of this many floats, so that a large image needs no large copy. */
const scratch = new Float32Array(2 ** 20);

/** Past this, the memory that half floats save matters more than speed. */
const MAX_FLOAT_TEXELS = 2048 ** 2;

interface ChannelTexture {
  texture: Texture;
  /** What it was filled from, and filtered by. */
  image?: FloatImage;
  wraps?: string;
  sampling?: Sampling;
  draft?: boolean;
  destroy(): void;
}

export function mipLevelsOf({ width, height }: Size): number {
  return Math.floor(Math.log2(Math.max(width, height))) + 1;
}

function send(
  texture: Texture,
  channel: Channel,
  image: FloatImage,
  part: Rectangle,
  sampling: Sampling,
): void {
  const rows = Math.floor(scratch.length / (componentsOf(channel, image) * part.width));
  for (let y = part.y; y < part.y + part.height; y += rows) {
    const band = { ...part, y, height: Math.min(rows, part.y + part.height - y) };
    packTexels(channel, image, band, sampling, scratch);
    texture.upload(band, scratch);
  }
}

/** One texel wider all around, since a height's slope reaches its neighbors. */
function grown({ x, y, width, height }: Rectangle, size: Size): Rectangle {
  const [left, top] = [Math.max(x - 1, 0), Math.max(y - 1, 0)];
  const [right, bottom] = [Math.min(x + width + 1, size.width), Math.min(y + height + 1, size.height)];
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** The image on the GPU with its mips. Only what changed since the last frame is sent. `exact` keeps 32 bits. */
export function channelTexture(
  { device, resources, draft }: Pass,
  name: string,
  {
    channel,
    image,
    sampling,
    exact,
  }: { channel: Channel; image: FloatImage; sampling: Sampling; exact?: boolean },
): Texture {
  const size = {
    width: Math.min(image.width, device.maxSide),
    height: Math.min(image.height, device.maxSide),
  };
  const wantsFloats = exact || (device.prefersFloats && size.width * size.height <= MAX_FLOAT_TEXELS);
  const bits = wantsFloats && device.filtersFloats ? 32 : 16;
  const format: Format = `${componentsOf(channel, image) === 1 ? 'r' : 'rgba'}${bits}f`;
  const held = resources.obtain(name, [format, size.width, size.height], (): ChannelTexture => {
    const texture = device.texture(format, size, mipLevelsOf(size));
    return { texture, destroy: texture.destroy };
  });
  const { texture } = held;
  const wraps = channel === 'bump' ? `${sampling.wrapU} ${sampling.wrapV}` : '';
  if (held.image !== image || held.wraps !== wraps) {
    const fitted = resize(image, size) as FloatImage;
    const changed =
      held.image && held.wraps === wraps && fitted === image
        ? changedRectangles(held.image, image)
        : undefined;
    const parts = changed?.map((part) => grown(part, size)) ?? [wholeOf(size)];
    for (const part of parts) send(texture, channel, fitted, part, sampling);
    texture.buildMips(changed && parts);
    Object.assign(held, { image, wraps });
  }
  if (held.sampling !== sampling || held.draft !== draft) {
    texture.filter(draft ? { ...sampling, anisotropy: 1 } : sampling);
    Object.assign(held, { sampling, draft });
  }
  return texture;
}
