import { loadImage } from '../../formats/images/load-image';
import { bitsOf, whiteOf, type Image } from '../../image/image';
import type { Context } from '../../jobs/context';
import { findCubeFiles } from './cube-files';
import { cubeGridOf } from './layouts';

const MAX_SAMPLED_TEXELS = 2 ** 16;
/** A strength map stays at or near 1. */
const MIN_HDR_VALUE = 1.5;
/** The difference between components that compression can give a gray image. */
const GRAY_TOLERANCE = 0.04;

function measure(image: Image): { isHdr: boolean; hasColor: boolean } {
  const { width, height, channels, data } = image;
  const white = whiteOf(bitsOf(image));
  const step = Math.ceil((width * height) / MAX_SAMPLED_TEXELS);
  let [isHdr, hasColor] = [false, false];
  for (let at = 0; at < data.length; at += step * channels) {
    const color = [...data.subarray(at, at + (channels < 3 ? 1 : 3))];
    isHdr ||= Math.max(...color) > MIN_HDR_VALUE * white;
    hasColor ||= Math.max(...color) - Math.min(...color) > GRAY_TOLERANCE * white;
  }
  return { isHdr, hasColor };
}

/**
 * Whether an image file shows surroundings, and is not a gray map of reflection strength: it is brighter than white,
 * or one of six cube faces, or in color and shaped like a latitude-longitude map or a cube's cross.
 */
export async function isPanorama(context: Context, file: string): Promise<boolean> {
  const image = await loadImage(context, file);
  const { isHdr, hasColor } = measure(image);
  if (isHdr) return true;
  if (image.width === image.height) return (await findCubeFiles(context.files, file)) !== undefined;
  return hasColor && (Math.abs(image.width / image.height - 2) < 0.02 || cubeGridOf(image) !== undefined);
}
