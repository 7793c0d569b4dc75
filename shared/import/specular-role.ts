// "Specular" and "reflection" name three things: reflectance, Unreal's specular level, and a classic highlight.
import { bitsOf, whiteOf, type Image } from '../image/image';
import { isGray } from '../image-processing/image-traits';
import { srgbFromLinear } from '../math/color';
import type { MapRole } from './map-roles';

const GRID_SIDE = 32;

/** In sRGB from 0 to 255. Dielectrics lie around 56, and scans darken that in cavities. */
const USUAL_DIELECTRIC = { low: 40, high: 75 };
const MAX_DIELECTRIC = 100;
const MIN_METAL = 140;
const USUAL_METAL = 180;

/** The brightest component at each point of a grid, in sRGB from 0 to 255. */
function brightnessGrid(image: Image): number[] {
  const { width, height, channels, data } = image;
  return Array.from({ length: GRID_SIDE ** 2 }, (_, index) => {
    const [u, v] = [index % GRID_SIDE, Math.floor(index / GRID_SIDE)].map((step) => (step + 0.5) / GRID_SIDE);
    const at = channels * (Math.floor(v * height) * width + Math.floor(u * width));
    const value = Math.max(...data.subarray(at, at + (channels < 3 ? 1 : 3)));
    return 255 * (bitsOf(image) === 32 ? srgbFromLinear(value) : value / whiteOf(bitsOf(image)));
  });
}

/**
 * What an image that is named as specular or reflection holds. It is reflectance if its texels are those of
 * dielectrics, or of metals where the `diffuse` map is dark. `roles` are those of the whole set.
 */
export function specularRole(
  named: 'specular' | 'environment',
  image: Image,
  diffuse: Image | undefined,
  roles: readonly (MapRole | 'other' | undefined)[],
): MapRole {
  const has = (pattern: RegExp): boolean => roles.some((role) => pattern.test(role ?? ''));
  const isMetallicWorkflow = has(/^(metallic|orm|rma|mra|mask-map)/);
  const isPhysical = isMetallicWorkflow || has(/^(roughness|glossiness|ord|ort)$|smoothness$/);
  const { low, high } = isPhysical ? { low: 0, high: MAX_DIELECTRIC } : USUAL_DIELECTRIC;
  const diffuseGrid = diffuse && brightnessGrid(diffuse);
  // A metal has no diffuse color, but it has a base color.
  const isMetal = (value: number, at: number): boolean =>
    isMetallicWorkflow
      ? value >= USUAL_METAL
      : value >= MIN_METAL && (diffuseGrid?.[at] ?? Infinity) < value / 2;
  const plausible = brightnessGrid(image).filter(
    (value, at) => (value >= low && value <= high) || isMetal(value, at),
  );
  if (plausible.length > 0.7 * GRID_SIDE ** 2) return 'reflectance';
  if (isMetallicWorkflow && isGray(image)) return 'specular-level';
  return isPhysical ? 'specular' : named;
}
