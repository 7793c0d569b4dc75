import { toDecimals } from '../../../math/rounding';
import type { UvTransform } from '../../../mesh/uv-transform';

/** A transform whose columns are at right angles, as in KHR_texture_transform: scale, rotation, then offset, with v down. */
export function textureTransformOf([a, b, c, d, e, f]: UvTransform): {
  offset: number[];
  rotation: number;
  scale: number[];
} {
  const rotation = a < 0 ? Math.atan2(-b, -a) : Math.atan2(b, a);
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  const tidy = (value: number): number => toDecimals(value, 9);
  return {
    offset: [e + c, 1 - f - d].map(tidy),
    rotation: tidy(rotation),
    scale: [a * cos + b * sin, d * cos - c * sin].map(tidy),
  };
}
