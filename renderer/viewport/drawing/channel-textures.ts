// Keeps the GPU texture of a group of channels up to date, uploading only what changed.
import type { Sampling } from '@shared/appearance/sampling';
import { CHANNEL_INFO, type Channel } from '@shared/channels/channels';
import { areaOf, type FloatImage, type Rectangle, type Size } from '@shared/image/image';
import { changedRectangles } from '@shared/image/live-image';
import { mipCount } from '@shared/image/mips';
import { resize } from '@shared/image/resize';
import { packedComponentsOf, packTexels } from '@shared/shading/texels';
import { HALF_FLOAT_MAX, type GpuFormat, type GpuTexture, type TextureRegion } from '../../webgl/texture';
import { CHUNK_FLOATS } from '../../webgl/upload-chunk';
import { fullRectangle, type RenderPass } from './pass';
import type { TextureGroup } from './texture-groups';

const scratch = new Float32Array(CHUNK_FLOATS);

/** Above this, the memory that half floats save matters more than speed. */
const MAX_FLOAT_TEXELS = 2048 ** 2;

interface GroupTexture {
  texture: GpuTexture;
  /** The channel in each layer. */
  layers: readonly Channel[];
  /** What each channel was last filled from. A height's slopes also depend on the wrap modes. */
  contents: Map<Channel, { image: FloatImage; wraps: string }>;
  /** What its filtering was last set for. */
  sampling?: Sampling;
  draft?: boolean;
  destroy(): void;
}

/** A channel keeps its layer while it is in use, so that becoming a draft or a constant reallocates nothing. */
function layersOf({ resources }: RenderPass, { key, images, channels }: TextureGroup): readonly Channel[] {
  const plan = resources.obtain(`${key} layers`, [], () => ({ layers: [] as Channel[], destroy() {} }));
  const wanted = [...new Set([...plan.layers.filter((channel) => channels[channel]), ...images.keys()])];
  if (String(wanted) !== String(plan.layers)) plan.layers = wanted;
  return plan.layers;
}

function allocate(pass: RenderPass, group: TextureGroup): GroupTexture {
  const { device, resources } = pass;
  const images = [...group.images.values()];
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.min(Math.max(...images.map((image) => image[side])), device.maxSide),
  );
  const wantsFloats = group.exact || (device.prefersFloats && areaOf({ width, height }) <= MAX_FLOAT_TEXELS);
  const format: GpuFormat = `${group.components === 1 ? 'r' : 'rgba'}${wantsFloats && device.filtersFloats ? 32 : 16}f`;
  const layers = layersOf(pass, group);
  return resources.obtain(group.key, [format, width, height, layers], (): GroupTexture => {
    const size = { width, height, layers: group.isArray ? layers.length : undefined };
    const texture = device.texture(format, size, mipCount(size));
    return { texture, layers, contents: new Map(), destroy: () => texture.destroy() };
  });
}

/** Yields the number of floats in each chunk that it has uploaded. */
function* uploadRegion(
  texture: GpuTexture,
  channel: Channel,
  image: FloatImage,
  region: TextureRegion,
  sampling: Sampling,
): Generator<number> {
  const rowLength = packedComponentsOf(channel) * region.width;
  const rows = Math.floor(scratch.length / rowLength);
  const mayOverflow = CHANNEL_INFO[channel].isLight && texture.format === 'rgba16f';
  for (let y = region.y; y < region.y + region.height; y += rows) {
    const band = { ...region, y, height: Math.min(rows, region.y + region.height - y) };
    const count = band.height * rowLength;
    packTexels(channel, image, band, sampling, scratch);
    for (let at = 0; mayOverflow && at < count; at++) scratch[at] = Math.min(scratch[at], HALF_FLOAT_MAX);
    texture.upload(band, scratch);
    yield count;
  }
}

/** One texel wider on each side, since a height's slope depends on its neighbors. */
function dilated({ x, y, width, height }: Rectangle, size: Size): Rectangle {
  const [left, top] = [Math.max(x - 1, 0), Math.max(y - 1, 0)];
  const [right, bottom] = [Math.min(x + width + 1, size.width), Math.min(y + height + 1, size.height)];
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** Uploads what changed since the last frame, one chunk per step. If it is abandoned, the next call starts over. */
export function* fillGroupTexture(pass: RenderPass, group: TextureGroup): Generator<number> {
  const { sampling } = group;
  const { texture, layers, contents } = allocate(pass, group);
  const filled: GroupTexture['contents'] = new Map();
  const regions: TextureRegion[] = [];
  let isPartial = true;
  for (const [channel, image] of group.images) {
    const wraps = CHANNEL_INFO[channel].isHeight ? `${sampling.wrapU} ${sampling.wrapV}` : '';
    const old = contents.get(channel);
    if (old?.image === image && old.wraps === wraps) continue;
    contents.delete(channel);
    const fitted = resize(image, { width: texture.width, height: texture.height }) as FloatImage;
    const changed =
      old?.wraps === wraps && fitted === image ? changedRectangles(old.image, image) : undefined;
    isPartial &&= changed !== undefined;
    for (const rectangle of changed?.map((each) => dilated(each, texture)) ?? [fullRectangle(texture)]) {
      const region = { ...rectangle, layer: layers.indexOf(channel) };
      regions.push(region);
      yield* uploadRegion(texture, channel, fitted, region, sampling);
    }
    filled.set(channel, { image, wraps });
  }
  if (regions.length > 0) texture.buildMips(isPartial ? regions : undefined);
  for (const [channel, content] of filled) contents.set(channel, content);
}

/** The group's texture, filled and with its mips, and the channel in each of its layers. */
export function groupTexture(
  pass: RenderPass,
  group: TextureGroup,
): Pick<GroupTexture, 'texture' | 'layers'> {
  Array.from(fillGroupTexture(pass, group));
  const held = allocate(pass, group);
  const [draft, { sampling }] = [pass.draft !== undefined, group];
  if (held.sampling !== sampling || held.draft !== draft) {
    held.texture.filter(draft ? { ...sampling, anisotropy: 1 } : sampling);
    Object.assign(held, { sampling, draft });
  }
  return held;
}
