// Filtering as OpenGL ES 3.0 (section 3.8) and EXT_texture_filter_anisotropic specify it.
import type { Sampling } from '../../appearance/sampling';
import type { FloatImage } from '../../image/image';
import { mipSize } from '../../image/mips';
import { resizeImage } from '../../image/resize';
import { wrapIndex } from '../../image/wrap';
import type { Context } from '../../jobs/context';
import { clamp, saturate } from '../../math/scalar';
import type { Texel } from '../appearance';

/** With `firstRow`, its data begins at that row, and holds only those that are read. After the last comes the first. */
type Level = FloatImage & { firstRow?: number };

/** Mip levels, largest first. */
export type SoftwareTexture = Level[];

function startOfRow({ width, height, firstRow = 0 }: Level, row: number): number {
  return width * (row < firstRow ? row - firstRow + height : row - firstRow);
}

/** A UV coordinate with its screen-space derivatives. */
export class Footprint {
  u = 0.5;
  v = 0.5;
  dudx = 0.5;
  dvdx = 0.5;
  dudy = 0.5;
  dvdy = 0.5;
}

export async function withMips(context: Context, image: FloatImage): Promise<SoftwareTexture> {
  if (image.width === 1 && image.height === 1) return [image];
  const half = mipSize(image, 1);
  return [image, ...(await withMips(context, (await resizeImage(context, image, half)) as FloatImage))];
}

function addTexel({ channels, data }: FloatImage, texel: number, weight: number, sum: Texel): void {
  if (channels === 1) sum[0] += weight * data[texel];
  else for (let c = 0, at = channels * texel; c < channels; c++) sum[c] += weight * data[at + c];
}

/** Adds one weighted sample of an image to `sum`. */
export function addLevel(
  image: Level,
  sampling: Sampling,
  linear: boolean,
  u: number,
  v: number,
  weight: number,
  sum: Texel,
): void {
  const { width, height } = image;
  const wrapU = sampling.wrapU === 'border' ? 'clamp' : sampling.wrapU;
  const wrapV = sampling.wrapV === 'border' ? 'clamp' : sampling.wrapV;
  const x = u * width - (linear ? 0.5 : 0);
  const y = (1 - v) * height - (linear ? 0.5 : 0);
  const column = Math.floor(x) | 0;
  const row = Math.floor(y) | 0;
  const left = wrapIndex(column, width, wrapU);
  const top = startOfRow(image, wrapIndex(row, height, wrapV));
  if (!linear) return addTexel(image, top + left, weight, sum);
  const right = wrapIndex(column + 1, width, wrapU);
  const bottom = startOfRow(image, wrapIndex(row + 1, height, wrapV));
  const toRight = x - column;
  const lower = weight * (y - row);
  addTexel(image, top + left, (weight - lower) * (1 - toRight), sum);
  addTexel(image, top + right, (weight - lower) * toRight, sum);
  addTexel(image, bottom + left, lower * (1 - toRight), sum);
  addTexel(image, bottom + right, lower * toRight, sum);
}

/** Reads the largest level, as a vertex shader does. */
export function samplePoint(image: FloatImage, sampling: Sampling, u: number, v: number, out: Texel): void {
  out[0] = out[1] = out[2] = out[3] = 0;
  addLevel(image, sampling, sampling.magnify === 'linear', u, v, 1, out);
}

/** A border is read as clamp; `borderWeight` says how much of it is to be mixed in. */
export function sampleTexture(texture: SoftwareTexture, sampling: Sampling, at: Footprint, out: Texel): void {
  const { width, height } = texture[0];
  const alongX = (at.dudx * width) ** 2 + (at.dvdx * height) ** 2;
  const alongY = (at.dudy * width) ** 2 + (at.dvdy * height) ** 2;
  const major = Math.max(alongX, alongY);
  if (!(major > 1) || width * height === 1) return samplePoint(texture[0], sampling, at.u, at.v, out);

  const { minify } = sampling;
  const most = minify === 'linear-mip-linear' ? sampling.anisotropy : 1;
  const ratio = Math.min(Math.sqrt(major / Math.max(Math.min(alongX, alongY), 1)), most);
  const taps = Math.ceil(ratio - 0.05) || 1;
  const exact = minify === 'linear' || minify === 'nearest' ? 0 : Math.log2(Math.sqrt(major) / ratio);
  const nearestMip = minify === 'linear-mip-nearest' || minify === 'nearest-mip-nearest';
  const level = clamp(nearestMip ? Math.round(exact) : exact, 0, texture.length - 1);
  const sharper = Math.floor(level);
  const linear = minify[0] === 'l';
  out[0] = out[1] = out[2] = out[3] = 0;
  for (let tap = 0; tap < taps; tap++) {
    const along = (tap + 0.5) / taps - 0.5;
    const u = at.u + along * (alongX > alongY ? at.dudx : at.dudy);
    const v = at.v + along * (alongX > alongY ? at.dvdx : at.dvdy);
    addLevel(texture[sharper], sampling, linear, u, v, (sharper + 1 - level) / taps, out);
    if (level > sharper)
      addLevel(texture[sharper + 1], sampling, linear, u, v, (level - sharper) / taps, out);
  }
}

/** The weight of the border color, anti-aliased over one pixel. */
export function borderWeight(
  { wrapU, wrapV }: Sampling,
  { u, v, dudx, dudy, dvdx, dvdy }: Footprint,
): number {
  const inside = (place: number, pixel: number): number =>
    saturate(0.5 + Math.min(place, 1 - place) / (pixel + 1e-9));
  const insideU = wrapU === 'border' ? inside(u, Math.abs(dudx) + Math.abs(dudy)) : 1;
  return 1 - insideU * (wrapV === 'border' ? inside(v, Math.abs(dvdx) + Math.abs(dvdy)) : 1);
}
