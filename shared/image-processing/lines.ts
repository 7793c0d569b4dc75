import type { FloatImage } from '../image/image';

export type Axis = 'rows' | 'columns';

/** Sixteen floats fill a cache line, so that columns cost little more to gather than rows. */
const BATCH = 16;

/**
 * Hands every row or column of every channel to `change`, in batches, and stores what it leaves in them.
 * `first` counts lines: the batch begins at row or column `first / channels`.
 */
export function changeLines(
  { width, height, channels, data }: FloatImage,
  axis: Axis,
  change: (lines: Float64Array[], first: number) => void,
): void {
  const [length, count] = axis === 'rows' ? [width, height * channels] : [height, width * channels];
  const stride = axis === 'rows' ? channels : width * channels;
  const batch = Array.from({ length: Math.min(BATCH, count) }, () => new Float64Array(length));
  const startOf = (line: number): number =>
    axis === 'rows' ? Math.floor(line / channels) * width * channels + (line % channels) : line;
  for (let first = 0; first < count; first += BATCH) {
    const lines = batch.slice(0, count - first);
    const starts = lines.map((_, line) => startOf(first + line));
    inBlocks(lines, (line, index, from, to) => {
      for (let at = from, i = starts[index] + from * stride; at < to; at++, i += stride) line[at] = data[i];
    });
    change(lines, first);
    inBlocks(lines, (line, index, from, to) => {
      for (let at = from, i = starts[index] + from * stride; at < to; at++, i += stride) data[i] = line[at];
    });
  }
}

/** Short enough that the rows under one block of a column are still in the cache for the next column. */
const BLOCK = 32;

function inBlocks(
  lines: Float64Array[],
  copy: (line: Float64Array, index: number, from: number, to: number) => void,
): void {
  const { length } = lines[0];
  for (let from = 0; from < length; from += BLOCK) {
    const to = Math.min(from + BLOCK, length);
    for (let index = 0; index < lines.length; index++) copy(lines[index], index, from, to);
  }
}
