import { bitsOf, hasAlpha, type Image } from '../../image/image';
import { decodingTable } from '../../image/rows';
import { wrapIndex, type WrapMode } from '../../image/wrap';
import type { ColorEncoding } from '../../math/color';

export interface BilinearOptions {
  wrap: readonly [WrapMode, WrapMode];
  /** Of 8- and 16-bit color. Linear by default. */
  encoding?: ColorEncoding;
}

const tables: Partial<Record<ColorEncoding, Float32Array[]>> = {};

function tableFor(image: Image, encoding: ColorEncoding): Float32Array | undefined {
  const bits = bitsOf(image);
  if (bits === 32) return undefined;
  return ((tables[encoding] ??= [])[bits] ??= decodingTable(bits, encoding));
}

/** Writes linear RGBA. It reads the image at its own depth, since a scan's textures are too large to make floats of. */
export function sampleBilinear(
  image: Image,
  u: number,
  v: number,
  reading: BilinearOptions,
  out: Float64Array,
): void {
  const { width, height, channels, data } = image;
  const x = u * width - 0.5;
  const y = (1 - v) * height - 0.5;
  const left = Math.floor(x);
  const top = Math.floor(y);
  const colors = tableFor(image, reading.encoding ?? 'linear');
  const alphas = tableFor(image, 'linear');
  const step = channels < 3 ? 0 : 1;
  out[0] = out[1] = out[2] = out[3] = 0;
  for (let tap = 0; tap < 4; tap++) {
    const column = wrapIndex(left + (tap & 1), width, reading.wrap[0]);
    const row = wrapIndex(top + (tap >> 1), height, reading.wrap[1]);
    if (column < 0 || row < 0) continue;
    const weight = (tap & 1 ? x - left : 1 - x + left) * (tap >> 1 ? y - top : 1 - y + top);
    const at = (row * width + column) * channels;
    for (let c = 0; c < 3; c++)
      out[c] += weight * (colors ? colors[data[at + c * step]] : data[at + c * step]);
    const alpha = data[at + channels - 1];
    out[3] += hasAlpha(image) ? weight * (alphas ? alphas[alpha] : alpha) : weight;
  }
}
