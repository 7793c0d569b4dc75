import { mat4 } from 'gl-matrix';
import { bitsOf, whiteOf, type Image, type Rectangle } from '../../image/image';
import { decodingTable } from '../../image/rows';
import { luminance } from '../../math/color';
import { clamp, saturate } from '../../math/scalar';
import type { Stencil } from '../stencil';
import type { StencilImage } from '../stencil-image';
import { flatten } from '../wrap';
import { BLOCK_SIDE, BLOCK_TEXELS } from './blocks';
import type { TexelMap } from './runs';
import { SHEET_FLOATS, WIDTH_PLANE, type Sheets } from './sheets';

export type LoadedStencil = Stencil & StencilImage;

/** The block, and one copy of the stroke that is painted on it. */
export interface SampledBlock {
  map: TexelMap;
  area: Rectangle;
  sheets: Sheets;
  wraps: boolean;
  /** From the stroke as it was painted to that copy. */
  copy: mat4;
}

/** Premultiplied red, green, blue and alpha. */
const sample = new Float64Array(4);

/** Bilinear, into `sample`. */
function sampleLevel(level: Image, s: number, t: number, { repeat, use, isOpaque }: LoadedStencil): void {
  const { width, height, channels, data } = level;
  const bits = bitsOf(level);
  const colors = bits === 32 ? undefined : decodingTable(bits, use === 'colors' ? 'srgb' : 'linear');
  const white = whiteOf(bits);
  const x = s * width - 0.5;
  const y = (1 - t) * height - 0.5;
  const left = Math.floor(x);
  const top = Math.floor(y);
  sample[0] = sample[1] = sample[2] = sample[3] = 0;
  for (let tap = 0; tap < 4; tap++) {
    const column = left + (tap & 1);
    const row = top + (tap >> 1);
    const at =
      channels *
      (repeat
        ? ((row + height) % height) * width + ((column + width) % width)
        : clamp(row, 0, height - 1) * width + clamp(column, 0, width - 1));
    const weight =
      (1 - Math.abs(x - column)) *
      (1 - Math.abs(y - row)) *
      (isOpaque ? 1 : saturate(data[at + channels - 1] / white));
    for (let i = 0; i < 3; i++) {
      const stored = data[channels < 3 ? at : at + i];
      sample[i] += weight * (colors ? colors[stored] : stored > 0 ? Math.min(stored, 65504) : 0);
    }
    sample[3] += weight;
  }
}

/** To the stencil's (s, t, w), from a point of a sheet, or from a texel's column and row where the stencil lies on the UVs. */
function projectionOf({ projection, from }: Stencil, { map, wraps, copy }: SampledBlock): mat4 {
  const { size, origin } = map;
  const projected = mat4.transpose([], [...projection.flat(), 0, 0, 0, 1]);
  const uncopied = mat4.invert([], copy) as mat4;
  if (from === 'frame' && !wraps) return mat4.multiply([], projected, uncopied);
  if (!wraps) {
    mat4.translate(projected, projected, [
      origin[0] + 0.5 / size.width,
      origin[1] + 1 - 0.5 / size.height,
      0,
    ]);
    return mat4.scale(projected, projected, [1 / size.width, -1 / size.height, 0]);
  }
  const [width, height] = flatten([1, 1, 0], size);
  mat4.scale(projected, mat4.translate(projected, projected, [0.5, 0.5, 0]), [1 / width, 1 / height, 0]);
  return mat4.multiply([], projected, uncopied);
}

/** Multiplies one sheet's mask, which is the first of `planes`. For `colors` it fills the next three too. */
export function sampleStencil(
  stencil: LoadedStencil,
  block: SampledBlock,
  sheet: number,
  planes: Float32Array,
): void {
  const { levels, use, repeat, isOpaque } = stencil;
  const m = projectionOf(stencil, block);
  const byTexels = stencil.from === 'uv' && !block.wraps;
  const points = block.sheets.planes.subarray(sheet * SHEET_FLOATS);
  const pixelsPerUnit = Math.max(
    levels[0].width * Math.hypot(m[0], m[4], m[8]),
    levels[0].height * Math.hypot(m[1], m[5], m[9]),
  );
  for (let i = 0; i < BLOCK_TEXELS; i++) {
    if (planes[i] === 0) continue;
    const x = byTexels ? block.area.x + (i % BLOCK_SIDE) : points[i];
    const y = byTexels ? block.area.y + Math.floor(i / BLOCK_SIDE) : points[i + BLOCK_TEXELS];
    const z = points[i + 2 * BLOCK_TEXELS];
    const w = m[2] * x + m[6] * y + m[10] * z + m[14];
    const s = (m[0] * x + m[4] * y + m[8] * z + m[12]) / w;
    const t = (m[1] * x + m[5] * y + m[9] * z + m[13]) / w;
    const pixelsPerTexel = (pixelsPerUnit * (byTexels ? 1 : points[i + WIDTH_PLANE])) / w;
    // The image's own edge is one texel wide.
    const edge = Math.min(Math.min(s, 1 - s) * levels[0].width, Math.min(t, 1 - t) * levels[0].height);
    const within = !(w > 0 && Number.isFinite(s + t))
      ? 0
      : repeat
        ? 1
        : saturate(0.5 + edge / pixelsPerTexel);
    let open = 0;
    if (within > 0) {
      const level =
        levels[Math.min(31 - Math.clz32(clamp(Math.SQRT2 * pixelsPerTexel, 1, 2 ** 30)), levels.length - 1)];
      sampleLevel(level, repeat ? s - Math.floor(s) : s, repeat ? t - Math.floor(t) : t, stencil);
      open =
        within *
        (isOpaque && use !== 'colors' ? saturate(luminance(sample[0], sample[1], sample[2])) : sample[3]);
    }
    planes[i] *= use === 'inverted' ? 1 - open : open;
    for (let c = 0; use === 'colors' && open > 0 && c < 3; c++)
      planes[i + (c + 1) * BLOCK_TEXELS] = sample[c] / sample[3];
  }
}
