import { bitsOf, createImage, type Image, type Size } from '../../image/image';

/** `palette` is an image of one row. An index past its end is black. */
export function applyPalette(indices: ArrayLike<number>, size: Size, palette: Image): Image {
  const { channels, data: colors } = palette;
  const image = createImage(size, channels, bitsOf(palette));
  for (let texel = 0, to = 0; to < image.data.length; texel++) {
    for (let channel = 0; channel < channels; channel++) {
      image.data[to++] = colors[indices[texel] * channels + channel];
    }
  }
  return image;
}
