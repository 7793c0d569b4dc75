import type { Rectangle, Size } from '../image/image';
import type { Reach } from './stages';

/**
 * Rectangles that do not overlap, and that cover all texels within `reach` of the given ones, also around the image's
 * edges. They are the crossings of the columns and the rows in which such texels lie.
 */
export function regionAround(size: Size, rectangles: readonly Rectangle[], reach: Reach): Rectangle[] {
  const columns = spansAround(
    size.width,
    rectangles.map(({ x, width }) => [x, width]),
    reach[0],
  );
  const rows = spansAround(
    size.height,
    rectangles.map(({ y, height }) => [y, height]),
    reach[1],
  );
  return rows.flatMap(([y, height]) => columns.map(([x, width]) => ({ x, y, width, height })));
}

type Span = [start: number, count: number];

function spansAround(length: number, spans: Span[], margin: number): Span[] {
  const covered = new Uint8Array(length + 1);
  for (const [start, count] of spans) {
    if (count + 2 * margin >= length) return [[0, length]];
    const from = (start - margin + length) % length;
    const to = from + count + 2 * margin;
    covered.fill(1, from, Math.min(to, length)).fill(1, 0, Math.max(to - length, 0));
  }
  const merged: Span[] = [];
  for (let start = covered.indexOf(1); start >= 0;) {
    const end = covered.indexOf(0, start);
    merged.push([start, end - start]);
    start = covered.indexOf(1, end);
  }
  return merged;
}
