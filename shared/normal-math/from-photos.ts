// Photometric stereo (Woodham 1980): a matte texel's brightness under a light l is albedo * n.l, so three or more
// lights give albedo * n by least squares.
import { mat3, vec3 } from 'gl-matrix';
import type { FloatImage } from '../image/image';
import { imageLike } from '../image-processing/planes';
import { luminance } from '../math/color';
import { radians } from '../math/scalar';
import { VeneerError } from '../problems/problem';

export const MAX_PHOTOS = 16;

/** A texel this much darker than in its brightest photo lies in shadow, and says nothing of its normal. */
const SHADOW = 0.04;

interface LitPhoto {
  /** Linear RGB. All have one size. */
  image: FloatImage;
  /** Where the light comes from, in degrees counter-clockwise from the picture's right. */
  azimuth: number;
}

interface PhotoOptions {
  /** Of the lights above the surface, in degrees. */
  elevation: number;
  /** A factor for each photo. */
  gains: ArrayLike<number>;
  /** Signed Y+ normals, or the color that the surface has without shading. */
  gives: 'normals' | 'albedo';
}

/** The result keeps the first photo's alpha. */
export function surfaceFromPhotos(photos: LitPhoto[], { elevation, gains, gives }: PhotoOptions): FloatImage {
  const lights = photos.map(({ azimuth }) => lightFrom(azimuth, elevation));
  const solverFor = solvers(lights);
  const everyPhoto = solverFor(2 ** photos.length - 1);
  if (!everyPhoto) {
    throw new VeneerError(
      'usage',
      'Normals need photos lit from three different sides; correct the directions.',
    );
  }
  const result = imageLike(photos[0].image, 3);
  const brightness = new Float64Array(photos.length);
  const normal = new Float64Array(3);
  for (let texel = 0, at = 0; at < result.data.length; texel++, at += result.channels) {
    let brightest = 0;
    for (let i = 0; i < photos.length; i++) {
      brightness[i] = gains[i] * brightnessAt(photos[i].image, texel);
      brightest = Math.max(brightest, brightness[i]);
    }
    let lit = 0;
    for (let i = 0; i < photos.length; i++) if (brightness[i] > SHADOW * brightest) lit |= 1 << i;
    const solver = solverFor(lit) ?? everyPhoto;
    let sum = 0;
    normal.fill(0);
    for (let i = 0; i < photos.length; i++) {
      for (let axis = 0; axis < 3; axis++) normal[axis] += solver[3 * i + axis] * brightness[i];
      sum += brightness[i];
    }
    const albedo = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2);
    for (let axis = 0; axis < 3; axis++) {
      if (gives === 'normals') result.data[at + axis] = albedo > 0 ? normal[axis] / albedo : axis >> 1;
      else if (sum > 0) result.data[at + axis] = (albedo * componentSum(photos, gains, texel, axis)) / sum;
    }
  }
  return result;
}

function lightFrom(azimuth: number, elevation: number): vec3 {
  const [around, up] = [radians(azimuth), radians(elevation)];
  return [Math.cos(around) * Math.cos(up), Math.sin(around) * Math.cos(up), Math.sin(up)];
}

/** The pseudoinverse for a bit mask of photos: each photo's weight in x, y and z, or null if their lights lie in a plane. */
function solvers(lights: vec3[]): (lit: number) => Float64Array | null {
  const known = new Map<number, Float64Array | null>();
  function solve(lit: number): Float64Array | null {
    const used = lights.map((light, i): vec3 => (lit & (1 << i) ? light : [0, 0, 0]));
    const moments = Array.from({ length: 9 }, (_, i) =>
      used.reduce((sum, light) => sum + light[i % 3] * light[Math.floor(i / 3)], 0),
    );
    if (mat3.determinant(moments) < 1e-7) return null;
    mat3.invert(moments, moments);
    return Float64Array.from(used.flatMap((light) => [...vec3.transformMat3([0, 0, 0], light, moments)]));
  }
  return (lit) => {
    if (!known.has(lit)) known.set(lit, solve(lit));
    return known.get(lit) ?? null;
  };
}

function brightnessAt({ data, channels }: FloatImage, texel: number): number {
  return luminance(data[texel * channels], data[texel * channels + 1], data[texel * channels + 2]);
}

function componentSum(
  photos: LitPhoto[],
  gains: ArrayLike<number>,
  texel: number,
  component: number,
): number {
  let sum = 0;
  for (let i = 0; i < photos.length; i++) {
    sum += gains[i] * photos[i].image.data[texel * photos[i].image.channels + component];
  }
  return sum;
}

/** The factors that give the photos one mean brightness. */
export function equalizingGains(photos: FloatImage[]): number[] {
  const totals = photos.map((image) => {
    let total = 0;
    for (let texel = 0; texel < image.width * image.height; texel++) total += brightnessAt(image, texel);
    return total;
  });
  const mean = totals.reduce((sum, total) => sum + total) / totals.length;
  return totals.map((total) => (total > 0 ? mean / total : 1));
}
