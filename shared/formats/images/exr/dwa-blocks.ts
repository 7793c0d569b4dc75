// DWA's lossy part: 8 x 8 cosine transforms of half floats, on a perceptual scale, with color as Rec. 709 Y'CbCr.
import { halfFromFloat, halfTable } from '../../../image/half';
import { damagedStream } from '../errors';
import { HALF } from './exr-header';
import type { ExrPlane } from './planes';

/** The coefficients that are not yet consumed. */
export interface Coefficients {
  ac: Uint16Array;
  dc: Uint16Array;
}

/** In the AC stream, the low byte then counts zeros, or if it is 0 ends the block. */
const ZERO_RUN = 0xff00;

/** JPEG's zigzag order. */
const ZIGZAG = Uint8Array.from({ length: 64 }, (_, at) => at).sort((a, b) => zigzagRank(a) - zigzagRank(b));

const COSINES = new Float32Array(64).map((_, at) => {
  const [frequency, place] = [at >> 3, at & 7];
  return Math.cos(((2 * place + 1) * frequency * Math.PI) / 16) / (frequency === 0 ? Math.sqrt(8) : 2);
});

let linearTable: Uint16Array | undefined;

function zigzagRank(at: number): number {
  const diagonal = (at >> 3) + (at & 7);
  return 8 * diagonal + (diagonal % 2 === 1 ? at >> 3 : at & 7);
}

function linearHalves(): Uint16Array {
  return (linearTable ??= Uint16Array.from(halfTable(), (value) => {
    const size = Math.abs(value);
    return size < Infinity
      ? halfFromFloat(Math.sign(value) * (size <= 1 ? size ** 2.2 : Math.exp(2.2 * (size - 1))))
      : 0;
  }));
}

/** One plane, or red, green and blue. Advances the coefficient streams. */
export function decodeLossyPlanes(coefficients: Coefficients, planes: ExrPlane[]): void {
  const [{ width, height }] = planes;
  const across = Math.ceil(width / 8);
  const count = across * Math.ceil(height / 8);
  if (coefficients.dc.length < count * planes.length) throw damagedStream();
  const blocks = planes.map(() => new Float32Array(64));
  const scratch = new Float32Array(64);
  const stores = planes.map((plane) => blockStore(plane, planes.length === 1 && plane.isLinear));
  let from = 0;
  for (let index = 0; index < count; index++) {
    blocks.forEach((block, component) => {
      from = readBlock(coefficients.dc[component * count + index], coefficients.ac, from, block);
      transformColumns(block, scratch);
      transformColumns(scratch, block);
    });
    if (planes.length === 3) rgbFromYCbCr(blocks);
    stores.forEach((store, component) =>
      store(blocks[component], 8 * (index % across), 8 * Math.floor(index / across)),
    );
  }
  coefficients.ac = coefficients.ac.subarray(from);
  coefficients.dc = coefficients.dc.subarray(count * planes.length);
}

function readBlock(dc: number, ac: Uint16Array, from: number, block: Float32Array): number {
  const values = halfTable();
  block.fill(0)[0] = values[dc];
  for (let at = 1; at < 64; from++) {
    if (from >= ac.length) throw damagedStream();
    if (ac[from] < ZERO_RUN) block[ZIGZAG[at++]] = values[ac[from]];
    else at += ac[from] - ZERO_RUN || 64;
  }
  return from;
}

/** The inverse transform of each column, written as a row. */
function transformColumns(block: Float32Array, out: Float32Array): void {
  out.fill(0);
  for (let at = 0; at < 64; at++) {
    const amplitude = block[at];
    if (amplitude === 0) continue;
    for (let place = 0; place < 8; place++)
      out[8 * (at & 7) + place] += amplitude * COSINES[(at & 56) + place];
  }
}

function rgbFromYCbCr([first, second, third]: Float32Array[]): void {
  for (let at = 0; at < 64; at++) {
    const luma = first[at];
    const blue = second[at];
    first[at] = luma + 1.5747 * third[at];
    second[at] = luma - 0.1873 * blue - 0.4682 * third[at];
    third[at] = luma + 1.8556 * blue;
  }
}

function blockStore(
  { width, height, type, bytes }: ExrPlane,
  isLinear: boolean,
): (block: Float32Array, left: number, top: number) => void {
  const [linear, values] = [linearHalves(), halfTable()];
  const out = type === HALF ? new Uint16Array(bytes.buffer) : new Float32Array(bytes.buffer);
  return (block, left, top) => {
    for (let y = top; y < Math.min(top + 8, height); y++) {
      for (let x = left; x < Math.min(left + 8, width); x++) {
        const stored = halfFromFloat(block[8 * (y - top) + x - left]);
        const half = isLinear ? stored : linear[stored];
        out[y * width + x] = type === HALF ? half : values[half];
      }
    }
  };
}
