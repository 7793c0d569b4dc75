import type { FloatImage, Rectangle } from '../image/image';
import { wrapIndex, type WrapMode } from '../image/wrap';
import { stage, type Stage } from './stages';

export type Axis = 'rows' | 'columns';

/** Changes a batch of lines in place. `first` counts lines: the batch begins at row or column `first / channels`. */
type ChangeLines = (lines: Float64Array[], first: number) => void;

/** For a change that reads only nearby samples: how many it needs beyond each end, and how the image goes on. */
interface Margin {
  samples: number;
  mode: WrapMode;
}

/** Sixteen floats fill a cache line, so that columns cost little more to gather than rows. */
const BATCH = 16;
/** Short enough that the rows under one block of a column are still in the cache for the next column. */
const BLOCK = 32;

/**
 * Hands every row or column of every channel to the function that `prepare` gives, and stores what it leaves in them.
 * With a margin, a line may be a part of a row or column. It has `length` samples between its two margins, and the
 * result is taken from its start.
 */
export function lineStage(
  input: Stage,
  axis: Axis,
  prepare: (length: number) => ChangeLines,
  margin?: Margin,
): Stage {
  const along = margin?.samples ?? Infinity;
  const reach = axis === 'rows' ? ([along, 0] as const) : ([0, along] as const);
  return stage([input], { reach, cut: axis, inPlace: true }, ([image], output, area) =>
    changeLines(image, output, area, axis, prepare, margin),
  );
}

function changeLines(
  { width, height, channels, data }: FloatImage,
  { data: result }: FloatImage,
  area: Rectangle,
  axis: Axis,
  prepare: (length: number) => ChangeLines,
  { samples, mode }: Margin = { samples: 0, mode: 'clamp' },
): void {
  const [side, start, length, firstLine, lineCount, stride] =
    axis === 'rows'
      ? [width, area.x, area.width, area.y * channels, area.height * channels, channels]
      : [height, area.y, area.height, area.x * channels, area.width * channels, width * channels];
  const offsets = new Int32Array(length + 2 * samples).map(
    (_, at) => wrapIndex(start + at - samples, side, mode) * stride,
  );
  const batch = Array.from({ length: Math.min(BATCH, lineCount) }, () => new Float64Array(offsets.length));
  const startOf = (line: number): number =>
    axis === 'rows' ? Math.floor(line / channels) * width * channels + (line % channels) : line;
  const change = prepare(length);
  for (let done = 0; done < lineCount; done += BATCH) {
    const lines = batch.slice(0, lineCount - done);
    const starts = lines.map((_, line) => startOf(firstLine + done + line));
    inBlocks(lines, offsets.length, (line, index, from, to) => {
      for (let at = from, i = starts[index]; at < to; at++) line[at] = data[i + offsets[at]];
    });
    change(lines, firstLine + done);
    inBlocks(lines, length, (line, index, from, to) => {
      for (let at = from, i = starts[index] + (start + from) * stride; at < to; at++, i += stride)
        result[i] = line[at];
    });
  }
}

function inBlocks(
  lines: Float64Array[],
  length: number,
  copy: (line: Float64Array, index: number, from: number, to: number) => void,
): void {
  for (let from = 0; from < length; from += BLOCK) {
    const to = Math.min(from + BLOCK, length);
    for (let index = 0; index < lines.length; index++) copy(lines[index], index, from, to);
  }
}
