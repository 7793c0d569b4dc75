import { toFloat, withBits } from '../../image/convert';
import { bitsOf, createImage, whiteOf, type Image } from '../../image/image';
import { shareOfTexels } from '../../image-processing/image-traits';
import { clamp } from '../../math/scalar';

/** In place, gives straight alpha to color that was composited over black (0) or white (1). */
export function removeMatte(image: Image, matte: 0 | 1): void {
  const { channels, data } = image;
  const white = whiteOf(bitsOf(image));
  for (let alpha = channels - 1; alpha < data.length; alpha += channels) {
    const opacity = data[alpha] / white;
    if (!(opacity > 0 && opacity < 1)) continue;
    for (let at = alpha - channels + 1; at < alpha; at++) {
      const straight = (data[at] - matte * white * (1 - opacity)) / opacity;
      data[at] = white === 1 ? straight : clamp(straight + 0.5, 0, white);
    }
  }
}

function copyOf(image: Image): Image {
  const copy = createImage(image, image.channels, bitsOf(image));
  copy.data.set(image.data);
  return copy;
}

/**
 * A premultiplied color image with straight alpha. Tools multiply sRGB integers either as they are or in linear
 * light, and no format says which; only the second leaves color above alpha.
 */
export function withStraightAlpha(image: Image): Image {
  const partial = shareOfTexels(image, (_r, _g, _b, a) => a > 0 && a < 1);
  const brighter = shareOfTexels(image, (r, g, b, a) => a > 0 && Math.max(r, g, b) > a + 0.04);
  const isInLinearLight = bitsOf(image) < 32 && brighter > 0.1 * partial;
  const straight = isInLinearLight ? toFloat(image, 'srgb') : copyOf(image);
  removeMatte(straight, 0);
  return isInLinearLight ? withBits(straight, 16, { encoding: 'srgb' }) : straight;
}

/** Of linear floats. Color under an alpha of 0 is kept, since that is where a texture's padding lies. */
export function premultiplied(image: Image): Image {
  const result = copyOf(image);
  const { channels, data } = result;
  for (let alpha = channels - 1; alpha < data.length; alpha += channels) {
    if (!(data[alpha] > 0 && data[alpha] < 1)) continue;
    for (let at = alpha - channels + 1; at < alpha; at++) data[at] *= data[alpha];
  }
  return result;
}
