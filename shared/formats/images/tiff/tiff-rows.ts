import { reverseSampleBytes } from '../../../files/bytes';
import { halfTable } from '../../../image/half';
import { unpackBits } from '../packed-bits';
import { PHOTOMETRIC, PREDICTOR, SAMPLE_FORMAT } from './tags';
import type { TiffLayout } from './tiff-layout';

type Integers = Uint8Array | Uint16Array | Uint32Array;

/** Gives a function from a tile's row of bytes to its samples, in a buffer that the next call reuses. */
export function rowDecoder(
  layout: TiffLayout,
  littleEndian: boolean,
  rowBytes: number,
): (row: Uint8Array) => ArrayLike<number> {
  const { depth, samples, predictor, sampleFormat, photometric } = layout;
  if (depth < 8) {
    const scale = photometric === PHOTOMETRIC.palette ? 1 : 255 / (2 ** depth - 1);
    return (row) => unpackBits(row, depth).map((sample) => sample * scale);
  }
  const bytes = new Uint8Array(rowBytes);
  const integers =
    depth === 8 ? bytes : depth === 16 ? new Uint16Array(bytes.buffer) : new Uint32Array(bytes.buffer);
  const toValues = valuesOf(integers, depth, sampleFormat === SAMPLE_FORMAT.float);
  return (row) => {
    if (predictor === PREDICTOR.float) {
      accumulate(row, samples);
      joinBytePlanes(row, depth / 8, bytes);
    } else {
      bytes.set(row);
      if (!littleEndian && depth > 8) reverseSampleBytes(bytes, depth / 8);
      if (predictor === PREDICTOR.difference) accumulate(integers, samples);
    }
    return toValues();
  };
}

function valuesOf(integers: Integers, depth: number, isFloat: boolean): () => ArrayLike<number> {
  if (isFloat && depth > 16) {
    const floats = depth === 32 ? new Float32Array(integers.buffer) : new Float64Array(integers.buffer);
    return () => floats;
  }
  if (!isFloat && depth <= 16) return () => integers;
  const floats = new Float32Array(integers.length);
  const halves = halfTable();
  return () => {
    for (let at = 0; at < floats.length; at++)
      floats[at] = isFloat ? halves[integers[at]] : integers[at] / 0xffffffff;
    return floats;
  };
}

function accumulate(row: Integers, stride: number): void {
  for (let at = stride; at < row.length; at++) row[at] += row[at - stride];
}

/** The floating-point predictor stores all highest bytes first. */
function joinBytePlanes(planes: Uint8Array, sampleBytes: number, out: Uint8Array): void {
  for (let byte = sampleBytes - 1, from = 0; byte >= 0; byte--) {
    for (let to = byte; to < out.length; to += sampleBytes) out[to] = planes[from++];
  }
}
