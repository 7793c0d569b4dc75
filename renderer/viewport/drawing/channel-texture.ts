import type { Sampling } from '@shared/appearance/sampling';
import type { Channel } from '@shared/channels/channels';
import { MAX_DRAFT_SIDE } from '@shared/channels/evaluated';
import type { FloatImage, Rectangle, Size } from '@shared/image/image';
import { changedRectangles } from '@shared/image/live-image';
import { mipCount } from '@shared/image/mips';
import { resize } from '@shared/image/resize';
import { componentsOf, packTexels } from '@shared/shading/texels';
import type { GpuFormat, GpuTexture } from '../../webgl/adapter';
import { CHUNK_FLOATS } from '../../webgl/upload-chunk';
import { fullRectangle, type RenderPass } from './pass';

const scratch = new Float32Array(CHUNK_FLOATS);

/** Past this, the memory that half floats save matters more than speed. */
const MAX_FLOAT_TEXELS = 2048 ** 2;

interface TextureContent {
  channel: Channel;
  image: FloatImage;
  sampling: Sampling;
  /** Keeps 32 bits. */
  exact?: boolean;
}

interface ChannelTexture {
  texture: GpuTexture;
  /** What it was filled from, and filtered by. */
  image?: FloatImage;
  wraps?: string;
  sampling?: Sampling;
  draft?: boolean;
  destroy(): void;
}

/** Yields the number of floats in each piece that it has sent. */
function* send(
  texture: GpuTexture,
  channel: Channel,
  image: FloatImage,
  part: Rectangle,
  sampling: Sampling,
): Generator<number> {
  const rowLength = componentsOf(channel, image) * part.width;
  const rows = Math.floor(scratch.length / rowLength);
  for (let y = part.y; y < part.y + part.height; y += rows) {
    const band = { ...part, y, height: Math.min(rows, part.y + part.height - y) };
    packTexels(channel, image, band, sampling, scratch);
    texture.upload(band, scratch);
    yield band.height * rowLength;
  }
}

/** One texel wider all around, since a height's slope reaches its neighbors. */
function grown({ x, y, width, height }: Rectangle, size: Size): Rectangle {
  const [left, top] = [Math.max(x - 1, 0), Math.max(y - 1, 0)];
  const [right, bottom] = [Math.min(x + width + 1, size.width), Math.min(y + height + 1, size.height)];
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function heldTexture(
  { device, resources, draft }: RenderPass,
  name: string,
  { channel, image, exact }: TextureContent,
): ChannelTexture {
  const size = {
    width: Math.min(image.width, device.maxSide),
    height: Math.min(image.height, device.maxSide),
  };
  const wantsFloats = exact || (device.prefersFloats && size.width * size.height <= MAX_FLOAT_TEXELS);
  const bits = wantsFloats && device.filtersFloats ? 32 : 16;
  const format: GpuFormat = `${componentsOf(channel, image) === 1 ? 'r' : 'rgba'}${bits}f`;
  // Beside the full size, which would be slow to free as a drag begins, and to make again after it.
  const key = draft && image.data.length <= 4 * MAX_DRAFT_SIDE ** 2 ? `${name} draft` : name;
  return resources.obtain(key, [format, size.width, size.height], (): ChannelTexture => {
    const texture = device.texture(format, size, mipCount(size));
    return { texture, destroy: texture.destroy };
  });
}

/** Sends what changed since the last frame, a piece at each step. If it is left unfinished, all is sent next time. */
export function* fillChannelTexture(
  pass: RenderPass,
  name: string,
  content: TextureContent,
): Generator<number> {
  const { channel, image, sampling } = content;
  const held = heldTexture(pass, name, content);
  const { texture } = held;
  const wraps = channel === 'bump' ? `${sampling.wrapU} ${sampling.wrapV}` : '';
  if (held.image === image && held.wraps === wraps) return;
  const size = { width: texture.width, height: texture.height };
  const fitted = resize(image, size) as FloatImage;
  const changed =
    held.image && held.wraps === wraps && fitted === image ? changedRectangles(held.image, image) : undefined;
  const parts = changed?.map((part) => grown(part, size)) ?? [fullRectangle(size)];
  held.image = undefined;
  for (const part of parts) yield* send(texture, channel, fitted, part, sampling);
  texture.buildMips(changed && parts);
  Object.assign(held, { image, wraps });
}

/** The image on the GPU with its mips. */
export function channelTexture(pass: RenderPass, name: string, content: TextureContent): GpuTexture {
  Array.from(fillChannelTexture(pass, name, content));
  const held = heldTexture(pass, name, content);
  const [draft, { sampling }] = [pass.draft !== undefined, content];
  if (held.sampling !== sampling || held.draft !== draft) {
    held.texture.filter(draft ? { ...sampling, anisotropy: 1 } : sampling);
    Object.assign(held, { sampling, draft });
  }
  return held.texture;
}
