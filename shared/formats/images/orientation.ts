import { bitsOf, createImage, type Image } from '../../image/image';
import { ByteReader } from './byte-reader';

export const ORIENTATION_TAG = 274;

/** The orientation in an EXIF block, or 1 if it has none or is damaged, since the pixels are still good. */
export function exifOrientation(exif: Uint8Array): number {
  const tiff = exif[0] === 'E'.charCodeAt(0) ? exif.subarray(6) : exif;
  const reader = new ByteReader(tiff, tiff[0] === 'I'.charCodeAt(0));
  try {
    for (let count = reader.seek(reader.seek(4).uint32()).uint16(); count > 0; count--) {
      const entry = new ByteReader(reader.take(12), reader.littleEndian);
      if (entry.uint16() === ORIENTATION_TAG) return entry.seek(8).uint16();
    }
    return 1;
  } catch {
    return 1;
  }
}

/** The EXIF orientation of an image whose rows, or columns, or both, are stored in reverse. */
export function orientationOf({
  bottomUp,
  rightToLeft,
}: {
  bottomUp: boolean;
  rightToLeft: boolean;
}): number {
  return bottomUp ? (rightToLeft ? 3 : 4) : rightToLeft ? 2 : 1;
}

/** Turns stored pixels upright, by an EXIF orientation from 1 to 8. */
export function upright(image: Image, orientation: number): Image {
  if (!(orientation >= 2 && orientation <= 8)) return image;
  const { width, height, channels, data } = image;
  const isTransposed = orientation >= 5;
  const target = createImage(
    isTransposed ? { width: height, height: width } : image,
    channels,
    bitsOf(image),
  );
  const alongRow = [2, 3, 7, 8].includes(orientation) ? -channels : channels;
  const alongColumn = ([3, 4, 6, 7].includes(orientation) ? -channels : channels) * width;
  const corner = Math.max(-alongRow * (width - 1), 0) + Math.max(-alongColumn * (height - 1), 0);
  const [stepX, stepY] = isTransposed ? [alongColumn, alongRow] : [alongRow, alongColumn];
  for (let y = 0, to = 0; y < target.height; y++) {
    for (let x = 0, from = corner + y * stepY; x < target.width; x++, from += stepX) {
      for (let channel = 0; channel < channels; channel++) target.data[to++] = data[from + channel];
    }
  }
  return target;
}
