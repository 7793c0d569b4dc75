import type { FloatImage } from '../image/image';
import { wrapIndex } from '../image/wrap';

/** Writes all channels of the image at (x, y), where texel centers lie on whole numbers, to `target` from `at` on. */
export function readBilinear(
  { width, height, channels, data }: FloatImage,
  x: number,
  y: number,
  wraps: boolean,
  target: Float32Array,
  at: number,
): void {
  const mode = wraps ? 'repeat' : 'clamp';
  const column = Math.floor(x);
  const row = Math.floor(y);
  const across = x - column;
  const down = y - row;
  const left = wrapIndex(column, width, mode) * channels;
  const right = wrapIndex(column + 1, width, mode) * channels;
  const top = wrapIndex(row, height, mode) * width * channels;
  const bottom = wrapIndex(row + 1, height, mode) * width * channels;
  for (let i = 0; i < channels; i++) {
    const upper = data[top + left + i] + across * (data[top + right + i] - data[top + left + i]);
    const lower = data[bottom + left + i] + across * (data[bottom + right + i] - data[bottom + left + i]);
    target[at + i] = upper + down * (lower - upper);
  }
}
