// The scene's ambient light and environment, split in two. The dim part is found by rays that leave the scene.
// The bright part, such as a sun, would be found too seldom, and is aimed at like a lamp.
import type { FloatImage } from '../../../image/image';
import { allocateShared } from '../../../jobs/shared-memory';
import { luminance, type Color } from '../../../math/color';
import type { Numbers } from '../../../math/vectors';
import { latLongX, latLongY } from '../../../shading/environment/lat-long';

export interface Sky {
  /** Latitude-longitude, of the same radiance all over each texel. */
  width: number;
  height: number;
  /** In turns about +Y. */
  rotation: number;
  dim: Float32Array;
  /** For each bright texel: its index, and the share of the bright light up to its end. */
  brightTexels: Int32Array;
  brightShares: Float64Array;
  /** And its radiance over pi and over the density with which it is chosen. */
  brightColors: Float32Array;
}

/** Radiance above this many times the mean is bright. */
const BRIGHT = 4;

function solidAngleOfRow(row: number, width: number, height: number): number {
  return (
    ((2 * Math.PI) / width) * (Math.cos((Math.PI * row) / height) - Math.cos((Math.PI * (row + 1)) / height))
  );
}

/** `scale` multiplies the image, and `ambient` is added to it. `rotation` is in radians. */
export function createSky(image: FloatImage, scale: Color, ambient: Color, rotation: number): Sky {
  const { width, height } = image;
  const dim = allocateShared(Float32Array, 3 * width * height);
  for (let at = 0; at < dim.length; at++) dim[at] = image.data[at] * scale[at % 3] + ambient[at % 3];
  const texels = Array.from({ length: width * height }, (_, texel) => ({
    texel,
    brightness: luminance(dim[3 * texel], dim[3 * texel + 1], dim[3 * texel + 2]),
    solidAngle: solidAngleOfRow(Math.floor(texel / width), width, height),
  }));
  const limit =
    (BRIGHT * texels.reduce((sum, each) => sum + each.brightness * each.solidAngle, 0)) / (4 * Math.PI);
  const bright = texels.filter(({ brightness }) => brightness > limit);
  const power = bright.reduce((sum, each) => sum + (each.brightness - limit) * each.solidAngle, 0);

  const brightTexels = allocateShared(Int32Array, bright.length);
  const brightShares = allocateShared(Float64Array, bright.length);
  const brightColors = allocateShared(Float32Array, 3 * bright.length);
  bright.forEach(({ texel, brightness, solidAngle }, index) => {
    brightTexels[index] = texel;
    brightShares[index] = (brightShares[index - 1] ?? 0) + ((brightness - limit) * solidAngle) / power;
    for (let c = 0; c < 3; c++) {
      brightColors[3 * index + c] = ((dim[3 * texel + c] / brightness) * power) / Math.PI;
      dim[3 * texel + c] *= limit / brightness;
    }
  });
  return { width, height, rotation: rotation / (2 * Math.PI), dim, brightTexels, brightShares, brightColors };
}

/** The offset in `dim` of the light from a unit direction. */
export function dimOffsetOf({ width, height, rotation }: Sky, direction: Numbers, at: number): number {
  if (width === 1) return 0;
  const column = Math.floor((latLongX(direction[at], direction[at + 2]) + rotation) * width) & (width - 1);
  return 3 * (Math.min(Math.floor(latLongY(direction[at + 1]) * height), height - 1) * width + column);
}

/** Writes a direction toward the bright part, given two numbers from 0 to 1. Gives its offset in `brightColors`. */
export function aimAtBright(sky: Sky, share: number, across: number, out: Numbers, at: number): number {
  const { width, height, brightShares } = sky;
  let index = 0;
  for (let last = brightShares.length - 1; index < last;) {
    const middle = (index + last) >> 1;
    if (brightShares[middle] > share) last = middle;
    else index = middle + 1;
  }
  const start = index > 0 ? brightShares[index - 1] : 0;
  const down = Math.min((share - start) / (brightShares[index] - start), 1);
  const texel = sky.brightTexels[index];
  const fromTop = (Math.PI * (Math.floor(texel / width) + down)) / height;
  const longitude = 2 * Math.PI * (0.5 + sky.rotation - ((texel % width) + across) / width);
  const level = Math.sin(fromTop);
  out[at] = level * Math.sin(longitude);
  out[at + 1] = Math.cos(fromTop);
  out[at + 2] = level * Math.cos(longitude);
  return 3 * index;
}
