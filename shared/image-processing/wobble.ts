// Smooth noise that tiles: octaves of random values on a lattice, under a cubic B-spline. It is read a row at a time,
// which costs four multiplications per texel and octave.
import type { Size } from '../image/image';
import { random } from '../math/random';

interface WobbleOptions {
  /** Lattice cells across the width, in the first octave. */
  cells: number;
  octaves: number;
  seed: number;
}

/** Gives a function that fills its own array with one row of values from -1 to 1. */
export function wobbleRows(size: Size, { cells, octaves, seed }: WobbleOptions): (y: number) => Float64Array {
  const row = new Float64Array(size.width);
  const total = 2 - 2 ** (1 - octaves);
  const layers = Array.from({ length: octaves }, (_, octave) => {
    const columns = cells << octave;
    const rows = Math.max(Math.round((cells * size.height) / size.width), 1) << octave;
    return {
      across: splineTaps(size.width, columns),
      down: splineTaps(size.height, rows),
      lattice: new Float64Array(columns + 3),
      amplitude: 2 ** -octave / total,
      key: 8 * seed + octave,
      columns,
      rows,
    };
  });
  return (y) => {
    row.fill(0);
    for (const { across, down, lattice, amplitude, key, columns, rows } of layers) {
      lattice.fill(0);
      for (let tap = 0; tap < 4; tap++) {
        const latticeRow = (down.cells[y] + tap) % rows;
        const weight = amplitude * down.weights[4 * y + tap];
        for (let i = 0; i < lattice.length; i++)
          lattice[i] += weight * (2 * random(key, i % columns, latticeRow) - 1);
      }
      for (let x = 0; x < row.length; x++) {
        for (let tap = 0; tap < 4; tap++)
          row[x] += across.weights[4 * x + tap] * lattice[across.cells[x] + tap];
      }
    }
    return row;
  };
}

function splineTaps(length: number, count: number): { cells: Int32Array; weights: Float64Array } {
  const taps = { cells: new Int32Array(length), weights: new Float64Array(4 * length) };
  for (let at = 0; at < length; at++) {
    const position = ((at + 0.5) / length) * count;
    const t = position % 1;
    const s = 1 - t;
    taps.cells[at] = position;
    taps.weights.set(
      [s ** 3 / 6, 2 / 3 - t * t * (1 - t / 2), 2 / 3 - s * s * (1 - s / 2), t ** 3 / 6],
      4 * at,
    );
  }
  return taps;
}
