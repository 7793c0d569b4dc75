import { bitsOf, whiteOf, type Image } from '../../image/image';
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
