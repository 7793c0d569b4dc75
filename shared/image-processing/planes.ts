// Working images use unshared memory, which is freed without waiting for other threads to collect garbage.
import { hasAlpha, type ChannelCount, type FloatImage, type Size } from '../image/image';
import { luminance } from '../math/color';
import { mapTexels, type Stage } from './stages';

export function plainImage({ width, height }: Size, channels: ChannelCount): FloatImage {
  return { width, height, channels, data: new Float32Array(width * height * channels) };
}

/** A blank image of one or three components, with the size and any alpha of the source. */
export function imageLike(source: FloatImage, components: 1 | 3): FloatImage {
  if (!hasAlpha(source)) return plainImage(source, components);
  const image = plainImage(source, components === 1 ? 2 : 4);
  for (let i = source.channels - 1, j = components; i < source.data.length; i += source.channels) {
    image.data[j] = source.data[i];
    j += image.channels;
  }
  return image;
}

export function copyOf({ width, height, channels, data }: FloatImage): FloatImage {
  return { width, height, channels, data: new Float32Array(data) };
}

/** One channel without alpha: the luminance of three components, or else the first. */
export function grayPlane(source: FloatImage): FloatImage {
  const plane = plainImage(source, 1);
  const { data, channels } = source;
  for (let texel = 0, i = 0; i < data.length; texel++, i += channels) {
    plane.data[texel] = channels < 3 ? data[i] : luminance(data[i], data[i + 1], data[i + 2]);
  }
  return plane;
}

/** The plane in each of one or three components, with any alpha of the source. */
export function imageFromPlane(plane: FloatImage, source: FloatImage, components: 1 | 3 = 1): FloatImage {
  if (components === 1 && !hasAlpha(source)) return plane;
  const image = imageLike(source, components);
  for (let component = 0; component < components; component++) {
    for (let texel = 0, i = component; texel < plane.data.length; texel++, i += image.channels) {
      image.data[i] = plane.data[texel];
    }
  }
  return image;
}

/** `grayPlane` as a stage. */
export function grayStage(source: Stage): Stage {
  return source.channels === 1 ? source : mapTexels([source], 1, ([piece]) => grayPlane(piece));
}

/** The channels of a result with this many components, and any alpha of the source. */
export function channelsLike(source: Stage, components: 1 | 3): ChannelCount {
  return (components + 1 - (source.channels % 2)) as ChannelCount;
}

/** `imageFromPlane` as a stage. `change` first gets each piece of the plane, to change in place. */
export function stageFromPlane(
  plane: Stage,
  source: Stage,
  change?: (piece: FloatImage) => void,
  components: 1 | 3 = 1,
): Stage {
  const channels = channelsLike(source, components);
  if (channels === 1 && !change) return plane;
  return mapTexels(channels % 2 === 0 ? [plane, source] : [plane], channels, ([piece, alpha = piece]) => {
    change?.(piece);
    return imageFromPlane(piece, alpha, components);
  });
}

/** The channels that are not alpha. */
export function componentsOf({ channels }: FloatImage): 1 | 3 {
  return channels < 3 ? 1 : 3;
}
