import { fract, saturate } from '../../../math/scalar';
import { filled } from '../arithmetic';
import { newPlane, type Block, type Value } from '../block';

/** What a flood fill has found. */
export interface Cells {
  side: number;
  /** For each texel of a square, its cell or else the nearest. It is -1 throughout where there are none. */
  labels: Int32Array;
  /**
   * For each cell: U and V of the center of its bounds, their width and height, a random value, and the gradient's value
   * at the center with its slopes along U and V.
   */
  table: Float32Array;
}

const ROW = 8;

/** Each takes a cell's row, and the way from its center along U and V. */
type Part = (table: Float32Array, row: number, u: number, v: number) => number;

const column =
  (index: number): Part =>
  (table, row) =>
    table[row + index];

const PARTS: Record<string, Part[]> = {
  random: [column(4)],
  gradient: [(table, row, u, v) => saturate(table[row + 5] + u * table[row + 6] + v * table[row + 7])],
  size: [(table, row) => Math.max(table[row + 2], table[row + 3])],
  bounds: [column(2), column(3)],
  center: [(table, row) => fract(table[row]), (table, row) => fract(table[row + 1])],
  uv: [
    (table, row, u) => saturate(0.5 + u / table[row + 2]),
    (table, row, _, v) => saturate(0.5 + v / table[row + 3]),
  ],
};

/** One of a flood fill's outputs, at the coordinates of its input. */
export function readCells(
  block: Block,
  [coordinates]: Value[],
  { cells, output }: { cells: Cells; output: string },
): Value {
  const [u, v] = coordinates.planes;
  const { side, labels, table } = cells;
  const planes = PARTS[output].map((part) => {
    if (table.length === 0) return filled(block, 0);
    const out = newPlane();
    for (let i = 0; i < block.count; i++) {
      const x = Math.floor(u[i] * side) & (side - 1);
      const y = Math.floor((1 - v[i]) * side) & (side - 1);
      const row = ROW * labels[y * side + x];
      out[i] = part(
        table,
        row,
        fract(u[i] - table[row] + 0.5) - 0.5,
        fract(v[i] - table[row + 1] + 0.5) - 0.5,
      );
    }
    return out;
  });
  return { planes: planes.length === 2 ? [...planes, filled(block, 0)] : planes };
}
