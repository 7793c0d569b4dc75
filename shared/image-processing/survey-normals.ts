// Tells from its texels how a normal map should be read.
import { bitsOf, whiteOf, type Image } from '../image/image';
import { isGray, shareOfTexels } from './image-traits';
import { detectNormalPacking, unpackNormals, type NormalPacking } from './normal-packing';

/** The test of green samples at most this many rows and columns. */
const GRID_SIDE = 400;

/** Changes of slope well under this are rounding. */
const NOISE = 0.02;

/** How a normal map is read, or how its content says that it should be. */
export interface NormalReading {
  space: 'tangent' | 'object';
  green: 'up' | 'down';
}

/** What the texels do not reveal is absent. */
export interface NormalSurvey extends Partial<NormalReading> {
  isGray: boolean;
  /** Present if the map stores no Z. */
  packing?: NormalPacking;
  /** Blue is white even where the normals lean far, so it is either no Z or that of vectors longer than 1. */
  hasWhiteBlue?: boolean;
}

export function surveyNormals(image: Image): NormalSurvey {
  const packing = detectNormalPacking(image);
  if (packing !== 'rgb')
    return {
      isGray: false,
      packing,
      space: 'tangent',
      green: integrableGreen(unpackNormals(image, packing)),
    };
  if (isGray(image)) return { isGray: true };
  const unitWith = (test: (z: number) => boolean): number =>
    shareOfTexels(
      image,
      (r, g, b) => Math.abs(Math.hypot(r - 0.5, g - 0.5, b - 0.5) - 0.5) < 0.06 && test(2 * b - 1),
    );
  const unit = unitWith(() => true);
  const used = shareOfTexels(
    image,
    (r, g, b) => r + g + b > 0.05 && Math.hypot(r - 0.5, g - 0.5, b - 0.5) > 0.05,
  );
  const sideways = unitWith((z) => z < 0.1);
  if (unit > 0.8 * used && sideways > 0.2 * unit) return { isGray: false, space: 'object' };
  const isUpright =
    shareOfTexels(image, (r, g, b) => b > 0.75 && Math.hypot(r - 0.5, g - 0.5) < 0.5) > 0.7 * used;
  if (!isUpright) return { isGray: false };
  const leans = (r: number, g: number): boolean => Math.hypot(r - 0.5, g - 0.5) > 0.25;
  const leaning = shareOfTexels(image, (r, g, b) => b > 0.5 && leans(r, g));
  const isWhite =
    leaning > 0.02 && shareOfTexels(image, (r, g, b) => b > 0.98 && leans(r, g)) > 0.9 * leaning;
  return {
    isGray: false,
    space: 'tangent',
    green: integrableGreen(image),
    ...(isWhite && { hasWhiteBlue: true }),
  };
}

/**
 * The slopes of a height field have no curl: d(Fu)/dv = d(Fv)/du. With green flipped, the two sides are opposite.
 * Each block of 2 x 2 texels has a vote of at most 1, so that the steps at UV seams do not outweigh the rest.
 */
function integrableGreen(image: Image): NormalReading['green'] | undefined {
  const { width, height, channels, data } = image;
  const half = whiteOf(bitsOf(image)) / 2;
  const slope = (texel: number, axis: number): number =>
    (data[texel * channels + axis] - half) / Math.max(data[texel * channels + 2] - half, 0.3 * half);
  let [votes, weight] = [0, 0];
  for (let y = 0; y + 1 < height; y += Math.ceil(height / GRID_SIDE)) {
    for (let x = 0; x + 1 < width; x += Math.ceil(width / GRID_SIDE)) {
      const top = y * width + x;
      const bottom = top + width;
      const alongV = slope(top, 0) + slope(top + 1, 0) - slope(bottom, 0) - slope(bottom + 1, 0);
      const alongU = slope(top + 1, 1) + slope(bottom + 1, 1) - slope(top, 1) - slope(bottom, 1);
      const vote = (2 * alongU * alongV) / (alongU ** 2 + alongV ** 2 + NOISE ** 2) || 0;
      votes += vote;
      weight += Math.abs(vote);
    }
  }
  // Chance alone gives a sum of about the square root of the weight.
  if (Math.abs(votes) < Math.max(0.15 * weight, 4 * Math.sqrt(weight), 1)) return undefined;
  return votes > 0 ? 'up' : 'down';
}

export const GREEN_LABELS = { up: 'Y+ (OpenGL)', down: 'Y- (DirectX)' };
