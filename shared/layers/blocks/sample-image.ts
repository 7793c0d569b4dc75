// Each texel averages the image over its own footprint, in the mip level where that is one to two texels across.
// A footprint of one texel is bilinear interpolation, so the same loop magnifies.
import { bitsOf, hasAlpha, type Image } from '../../image/image';
import { decodingTable } from '../../image/rows';
import type { ColorEncoding } from '../../math/color';
import type { Plane } from '../generators/plane';
import type { ProjectionChain } from '../stack/projection';
import { pick } from './adjust';
import { newPlane, type Block, type Value } from './block';
import type { SourceCoordinates } from './projectors';
import { readThrough, type SourcePlacement } from './views';

interface ImageSampling extends SourcePlacement {
  /** The image, then any smaller copies in the same encoding, each half the size of the last. */
  levels: Image[];
  encoding: ColorEncoding;
  /** Alpha is coverage, and so weighs the color. */
  transparent: boolean;
  /** The planes to give, where -1 is alpha. */
  planes: number[];
  /** For a tangent-space normal map, whose vectors turn with the projection: 1 if green is up, else -1. */
  green?: number;
}

/** A longer footprint is read from a coarser level. */
const MAX_ANISOTROPY = 8;

/** So that color survives where a whole footprint is transparent. */
const MIN_WEIGHT = 1e-9;

export function sampleImage(block: Block, [surface]: Value[], sampling: ImageSampling): Value {
  return readThrough(block, surface, sampling, (view) => {
    const value = sampleView(block, view, sampling);
    if (sampling.green && value.planes.length === 3) turnNormals(block, view, value.planes, sampling.green);
    return pick(block, [value], { planes: sampling.planes, alpha: sampling.transparent });
  });
}

function repeatsAlong({ projector, tilings }: ProjectionChain, axis: 'wrapU' | 'wrapV'): boolean {
  const last = tilings.at(-1);
  return last ? last[axis] === 'repeat' : projector?.mode !== 'decal';
}

function wrapped(index: number, size: number, repeats: boolean): number {
  if (index >= 0 && index < size) return index;
  return repeats ? ((index % size) + size) % size : index < 0 ? 0 : size - 1;
}

function sampleView(
  block: Block,
  view: SourceCoordinates,
  { levels, encoding, transparent, placement }: ImageSampling,
): Value {
  const [full] = levels;
  const [u, v] = view.at;
  const [[ux, vx], [uy, vy]] = view.steps;
  const [repeatsU, repeatsV] = [repeatsAlong(placement, 'wrapU'), repeatsAlong(placement, 'wrapV')];
  const tables = levels.map(bitsOf).map((bits) => (bits === 32 ? undefined : decodingTable(bits, encoding)));
  const [red, green, blue, alpha] = [newPlane(), newPlane(), newPlane(), newPlane()];

  // Most of a texture lies outside a decal.
  const shown = placement.projector?.mode === 'decal' ? view.alpha : undefined;

  for (let i = 0; i < block.count; i++) {
    if (shown?.[i] === 0) {
      red[i] = green[i] = blue[i] = alpha[i] = 0;
      continue;
    }
    const spanU = Math.min(Math.sqrt(ux[i] * ux[i] + uy[i] * uy[i]), 1);
    const spanV = Math.min(Math.sqrt(vx[i] * vx[i] + vy[i] * vy[i]), 1);
    const across = spanU * full.width;
    const down = spanV * full.height;
    const minor = Math.max(Math.min(across, down), Math.max(across, down) / MAX_ANISOTROPY, 1);
    const level = Math.min(31 - Math.clz32((minor * 1.0001) | 1), levels.length - 1);
    const { width, height, channels, data } = levels[level];
    const alphaAt = channels & 1 ? 0 : channels - 1;
    const table = tables[level];
    const alphaScale = table ? 1 / (table.length - 1) : 1;
    const halfX = Math.max(spanU * width, 1) / 2;
    const halfY = Math.max(spanV * height, 1) / 2;
    const centerX = (u[i] - Math.floor(u[i])) * width;
    const centerY = (1 - v[i] + Math.floor(v[i])) * height;
    const left = centerX - halfX;
    const right = centerX + halfX;
    const top = centerY - halfY;
    const bottom = centerY + halfY;
    let r = 0;
    let g = 0;
    let b = 0;
    let a = 0;
    let total = 0;
    for (let y = Math.floor(top) | 0; y < bottom; y++) {
      const row = wrapped(y, height, repeatsV) * width;
      const rise = (y + 1 < bottom ? y + 1 : bottom) - (y > top ? y : top);
      for (let x = Math.floor(left) | 0; x < right; x++) {
        const at = (row + wrapped(x, width, repeatsU)) * channels;
        let weight = rise * ((x + 1 < right ? x + 1 : right) - (x > left ? x : left));
        if (alphaAt > 0) {
          const coverage = data[at + alphaAt] * alphaScale;
          a += weight * coverage;
          if (transparent) weight *= coverage + MIN_WEIGHT;
        }
        total += weight;
        r += weight * (table ? table[data[at]] : data[at]);
        if (channels < 3) continue;
        g += weight * (table ? table[data[at + 1]] : data[at + 1]);
        b += weight * (table ? table[data[at + 2]] : data[at + 2]);
      }
    }
    const scale = total > 0 ? 1 / total : 0;
    red[i] = r * scale;
    green[i] = g * scale;
    blue[i] = b * scale;
    alpha[i] = a / (4 * halfX * halfY);
  }
  return {
    planes: full.channels < 3 ? [red] : [red, green, blue],
    alpha: hasAlpha(full) ? alpha : undefined,
  };
}

/** The image's X and Y point the way that u and v grow. The planes keep their encoding. */
function turnNormals(
  block: Block,
  { steps }: SourceCoordinates,
  [red, green]: Plane[],
  greenSign: number,
): void {
  const [[ux, vx], [uy, vy]] = steps;
  for (let i = 0; i < block.count; i++) {
    const x = (red[i] - 0.5) / Math.sqrt(ux[i] * ux[i] + uy[i] * uy[i] + 1e-30);
    const y = (greenSign * (green[i] - 0.5)) / Math.sqrt(vx[i] * vx[i] + vy[i] * vy[i] + 1e-30);
    red[i] = 0.5 + x * ux[i] + y * vx[i];
    green[i] = 0.5 + greenSign * (x * uy[i] + y * vy[i]);
  }
}
