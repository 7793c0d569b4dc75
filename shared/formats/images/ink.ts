import { bitsOf, createImage, whiteOf, type Image } from '../../image/image';

/**
 * RGB from four channels of CMYK, without the printer's profile, which is how most programs show it.
 * Adobe's programs store CMYK inverted: white is no ink.
 */
export function rgbFromInk(cmyk: Image, isInverted: boolean): Image {
  const bits = bitsOf(cmyk);
  const image = createImage(cmyk, 3, bits);
  const white = whiteOf(bits);
  const paperAt = (at: number): number => (isInverted ? cmyk.data[at] : white - cmyk.data[at]);
  const rounding = bits === 32 ? 0 : 0.5;
  for (let from = 0, to = 0; to < image.data.length; from += 4) {
    const paper = paperAt(from + 3) / white;
    for (let ink = 0; ink < 3; ink++) image.data[to++] = paperAt(from + ink) * paper + rounding;
  }
  return image;
}
