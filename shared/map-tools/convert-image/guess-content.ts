import type { StatedColor } from '../../formats/images/color/stated';
import type { ImageContent } from '../../image/content';
import { isOpaque } from '../../image/convert';
import { bitsOf, type Image } from '../../image/image';
import { holdsTangentNormals, isGray } from '../../image-processing/image-traits';
import { readMapName } from '../../import/map-name';
import type { MapRole } from '../../import/map-roles';
import { confirmRole } from '../../import/role-from-texels';

const COLOR_ROLES: MapRole[] = ['diffuse', 'diffuse-alpha', 'glow', 'specular', 'reflectance', 'lightmap'];

/** By the file's name, and where that says nothing, by its texels. */
export function guessContent(path: string, image: Image & StatedColor): ImageContent {
  const { role = 'other' } = confirmRole(readMapName(path), image);
  if (role === 'other') {
    if (holdsTangentNormals(image)) return 'normal';
    // Tools mark the integers of a data map as linear.
    const { transfer, srgbFromRgb } = image.colorSpace ?? {};
    const isMarkedData = transfer === 'linear' && !srgbFromRgb && bitsOf(image) < 32;
    return isMarkedData || (isGray(image) && isOpaque(image)) ? 'data' : 'color';
  }
  if (COLOR_ROLES.includes(role)) return 'color';
  const isNormal =
    role === 'height'
      ? holdsTangentNormals(image)
      : role !== 'normal-smoothness' && role.includes('normal') && image.channels >= 3;
  return isNormal ? 'normal' : 'data';
}
