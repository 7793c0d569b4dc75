// Rows of an image as floats. An encoding concerns the color of 8- and 16-bit images only: alpha and float samples
// are always linear.
import { linearFromSrgb, srgbFromLinear, type ColorEncoding } from '../math/color';
import { bitsOf, hasAlpha, whiteOf, type Image } from './image';

export interface QuantizeOptions {
  encoding?: ColorEncoding;
  /** Rounds color up or down by an ordered pattern, which hides banding. Values on a step stay exact. */
  dither?: boolean;
}

/** Steps of the sRGB table, in the square root of linear light, where the curve is nearly straight. */
const SRGB_STEPS = 4096;

/** Bytes are looked up by the top 12 of 30 fixed-point bits. No span of the rest holds two steps of sRGB. */
const FIXED_ONE = 2 ** 30;
const SPAN_BITS = 18;

const byteTables: Partial<Record<ColorEncoding, Int32Array>> = {};
const decodingTables = new Map<string, Float32Array>();
let encodingTable: Float64Array | undefined;

/** The float that each 8- or 16-bit sample stands for. */
export function decodingTable(bits: 8 | 16, encoding: ColorEncoding): Float32Array {
  let table = decodingTables.get(bits + encoding);
  if (!table) {
    const white = whiteOf(bits);
    table = new Float32Array(white + 1).map((_, at) =>
      encoding === 'srgb' ? linearFromSrgb(at / white) : at / white,
    );
    decodingTables.set(bits + encoding, table);
  }
  return table;
}

export function readRow(image: Image, y: number, encoding: ColorEncoding, row: Float32Array): void {
  const { channels, data } = image;
  const length = image.width * channels;
  const start = y * length;
  const bits = bitsOf(image);
  if (bits === 32) return row.set(data.subarray(start, start + length));
  for (let channel = 0; channel < channels; channel++) {
    const table = decodingTable(bits, hasAlpha(image) && channel === channels - 1 ? 'linear' : encoding);
    for (let at = channel; at < length; at += channels) row[at] = table[data[start + at]];
  }
}

/** Integer samples are clamped, and NaN becomes 0. */
export function writeRow(image: Image, y: number, row: Float32Array, options: QuantizeOptions): void {
  const { width, channels, data } = image;
  const start = y * width * channels;
  const bits = bitsOf(image);
  if (bits === 32) return data.set(row.subarray(0, width * channels), start);
  const white = whiteOf(bits);
  const end = width * channels;
  for (let channel = 0; channel < channels; channel++) {
    const isColor = !hasAlpha(image) || channel < channels - 1;
    const table = isColor && options.encoding === 'srgb' ? srgbTable() : undefined;
    const isDithered = isColor && options.dither === true;
    if (bits === 8 && !isDithered) {
      const bytes = data.subarray(start, start + end) as Uint8Array;
      writeBytes(bytes, row, channel, channels, byteTable(table ? 'srgb' : 'linear'));
      continue;
    }
    for (let x = 0, at = channel; at < end; x++, at += channels) {
      data[start + at] = (encode(row[at], table) * white + (isDithered ? ditherThreshold(x, y) : 0.5)) | 0;
    }
  }
}

function writeBytes(
  data: Uint8Array,
  row: Float32Array,
  first: number,
  stride: number,
  table: Int32Array,
): void {
  // A bundle makes the constants variables, which the loop would read and check at each step.
  const one = FIXED_ONE | 0;
  const shift = SPAN_BITS | 0;
  for (let at = first, end = data.length; at < end; at += stride) {
    const value = row[at];
    const fixed = value >= 1 ? one : value > 0 ? (value * one) | 0 : 0;
    data[at] = (table[fixed >> shift] + fixed) >> shift;
  }
}

/** For each span of fixed-point values, what to add so that the sum carries into the next byte where that rounds up. */
export function byteTable(encoding: ColorEncoding): Int32Array {
  const known = byteTables[encoding];
  if (known) return known;
  const span = 2 ** SPAN_BITS;
  const byteOf = (fixed: number): number =>
    (encode(fixed / FIXED_ONE, encoding === 'srgb' ? srgbTable() : undefined) * 255 + 0.5) | 0;
  return (byteTables[encoding] = new Int32Array(FIXED_ONE / span + 1).map((_, index) => {
    let last = index * span;
    const byte = byteOf(last);
    if (byteOf(last + span - 1) === byte) return byte * span - last;
    for (let stride = span / 2; stride >= 1; stride /= 2) if (byteOf(last + stride) === byte) last += stride;
    return (byte + 1) * span - (last + 1);
  }));
}

function srgbTable(): Float64Array {
  return (encodingTable ??= new Float64Array(SRGB_STEPS + 2).map((_, at) =>
    srgbFromLinear((at / SRGB_STEPS) ** 2),
  ));
}

/** The table is within 0.01 of a 16-bit step, at a fraction of the power function's cost. */
function encode(linear: number, table: Float64Array | undefined): number {
  const value = linear > 0 ? Math.min(linear, 1) : 0;
  if (!table) return value;
  const place = Math.sqrt(value) * SRGB_STEPS;
  const step = place | 0;
  return table[step] + (place - step) * (table[step + 1] - table[step]);
}

/** The R2 low-discrepancy pattern (Roberts 2018), kept clear of 0 and 1 by more than float rounding. */
export function ditherThreshold(x: number, y: number): number {
  const phase = 0.5 + 0.7548776662466927 * x + 0.5698402909980532 * y;
  return 0.02 + 0.96 * (phase - Math.floor(phase));
}
