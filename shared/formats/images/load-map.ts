// Images read for a purpose. Only the purpose says whether a profile or premultiplication applies: data maps often
// carry both by accident.
import { fileVersion } from '../../files/file-version';
import { basename } from '../../files/paths';
import { namedColorSpace, type ColorSpaceName } from '../../image/color-space';
import type { ImageContent } from '../../image/content';
import { convertToWorkingSpace } from '../../image/convert-color';
import type { Image } from '../../image/image';
import {
  detectNormalPacking,
  unpackNormals,
  type NormalPacking,
} from '../../image-processing/normal-packing';
import type { Context } from '../../jobs/context';
import type { Problem } from '../../problems/problem';
import type { DecodedImage } from './decode-image';
import { loadImage, loadStoredImage } from './load-image';
import { withStraightAlpha } from './matte';

/** With nothing set, the samples stay untouched. */
export interface MapReading {
  /** The space to convert from. The result is sRGB in integers, or linear in floats. */
  colorSpace?: ColorSpaceName | 'stated';
  /** Divides color by alpha, if the file is premultiplied. */
  unpremultiply?: boolean;
  /** How tangent-space normals are stored. The result has all three components. */
  packing?: NormalPacking | 'detected';
  /** Ignores the `swizzle` and `orientation` of the file's metadata. */
  asStored?: boolean;
}

/** How each kind of content is read, unless the artist says otherwise. Object-space normals are read as data. */
export const MAP_READINGS = {
  color: { colorSpace: 'stated', unpremultiply: true },
  normal: { packing: 'detected' },
  data: {},
} as const satisfies Record<ImageContent, MapReading>;

/**
 * Loads an image as color, normals or data. The result is cached and shared, so treat it as read-only.
 *
 * @example
 * const albedo = await loadMap(context, '/maps/wall_color.jpg', MAP_READINGS.color);
 */
export async function loadMap(context: Context, path: string, reading: MapReading): Promise<Image> {
  const key = `map:${JSON.stringify(reading)}:${await fileVersion(context.files, path)}`;
  const load = (): Promise<DecodedImage> => (reading.asStored ? loadStoredImage : loadImage)(context, path);
  // An image that needs no change is not stored again, since the cache would count its memory twice.
  const { changed } = await context.cache.obtain(key, async () => {
    const image = await load();
    const result = await interpretImage(context, image, reading);
    return { changed: result === image ? undefined : result };
  });
  return changed ?? load();
}

/** As `loadMap`, for an image that is decoded already. Returns its input if that needs no change. */
export async function interpretImage(
  context: Context,
  image: DecodedImage,
  reading: MapReading,
): Promise<Image> {
  const { colorSpace, packing } = reading;
  if (packing) return unpackNormals(image, packing === 'detected' ? detectNormalPacking(image) : packing);
  const straight = reading.unpremultiply && image.isPremultiplied ? withStraightAlpha(image) : image;
  const space = colorSpace === 'stated' ? image.colorSpace : colorSpace && namedColorSpace(colorSpace);
  return space ? convertToWorkingSpace({ ...context, progress() {} }, straight, space) : straight;
}

/** For a color map whose file states a color space that Veneer cannot convert from. */
export function unsupportedColorProblem(
  file: string,
  { unsupportedColor }: DecodedImage,
): Problem | undefined {
  if (!unsupportedColor) return undefined;
  const message = `${basename(file)} has ${unsupportedColor}, which Veneer cannot apply, so its colors may be off; convert it to sRGB in an image editor, or choose its color space.`;
  return { code: 'unsupported-color-profile', message, file };
}
