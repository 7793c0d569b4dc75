// Working images lie in plain memory, which is freed as soon as its own thread is done with it.
import { hasAlpha, type ChannelCount, type FloatImage, type Size } from '../image/image';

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
