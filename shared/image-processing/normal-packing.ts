// Tangent-space normal maps that store only X and Y, and leave Z for the shader to compute.
import { hasAlpha, type Image } from '../image/image';
import { swizzle } from '../image/swizzle';
import { isGray, shareOfTexels } from './image-traits';

/** The channels that hold X and Y, or all three components. */
export const NORMAL_PACKING_LABELS = {
  rgb: 'X, Y and Z',
  rg: 'Red and green',
  ag: 'Alpha and green (DXT5nm)',
  ra: 'Gray and alpha',
} as const;

export type NormalPacking = keyof typeof NORMAL_PACKING_LABELS;

/** How far an empty channel strays from its constant, through JPEG or block compression. */
const NOISE = 0.12;

/** Judges by the texels how an image that is known to hold tangent-space normals stores them. */
export function detectNormalPacking(image: Image & { format?: string }): NormalPacking {
  const nearlyAll = (test: Parameters<typeof shareOfTexels>[1]): boolean => shareOfTexels(image, test) > 0.98;
  const used = shareOfTexels(image, (r, g, b) => r + g + b > 0.05);
  /** Whether the two values are X and Y of normals that lean by less than about 65 degrees. */
  const holdXy = (xy: (...texel: number[]) => [number, number]): boolean =>
    shareOfTexels(image, (...texel) => Math.hypot(...xy(...texel).map((value) => 2 * value - 1)) < 0.9) >
    0.7 * used;

  if (hasAlpha(image) && holdXy((_r, g, _b, a) => [a, g])) {
    // KTX2 and two-channel images put X in the gray; DXT5nm puts Y there.
    if (isGray(image)) return image.channels === 2 || image.format === 'KTX2' ? 'ra' : 'ag';
    if (nearlyAll((r) => r < NOISE || r > 1 - NOISE)) return 'ag';
  }
  const isBlueEmpty =
    nearlyAll((_r, _g, b) => b < NOISE) || nearlyAll((_r, _g, b) => Math.abs(b - 0.5) < 0.02);
  return isBlueEmpty && !isGray(image) && holdXy((r, g) => [r, g]) ? 'rg' : 'rgb';
}

/** The normal map with X, Y and Z in red, green and blue. Returns its input if it has them there already. */
export function unpackNormals(image: Image, packing: NormalPacking = detectNormalPacking(image)): Image {
  if (packing === 'rgb') return image;
  return swizzle(image, `${packing}z${packing === 'rg' && hasAlpha(image) ? 'a' : '1'}`);
}
