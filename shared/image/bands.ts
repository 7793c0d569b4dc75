import type { Size } from './image';

/** The rows from `top` up to, but not including, `bottom`. */
export interface Band {
  top: number;
  bottom: number;
}

/** Splits an image into work for tasks. The split depends on the size alone, never on the thread count. */
export function bandsOf({ width, height }: Size, { texels = 2 ** 18, multiple = 1 } = {}): Band[] {
  return bandsOfRows(height, Math.ceil(texels / width / multiple) * multiple);
}

/** Bands of this many rows. The last may have fewer. */
export function bandsOfRows(height: number, rows: number): Band[] {
  return Array.from({ length: Math.ceil(height / rows) }, (_, index) => ({
    top: index * rows,
    bottom: Math.min((index + 1) * rows, height),
  }));
}
