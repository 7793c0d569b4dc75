// An exact Euclidean feature transform: the nearest covered texel in each column, and then the lower envelope
// of their parabolas along each row (Felzenszwalb and Huttenlocher 2012, "Distance Transforms of Sampled Functions").
import { retire } from '../jobs/specimens';
import { defineTask } from '../jobs/task';
import type { Band } from './bands';
import type { Image, Size } from './image';

export interface Padding {
  size: Size;
  images: readonly Image[];
  /** Gets the complement of each padded texel's source. */
  marks?: Int32Array;
  coverage: Uint8Array;
  distance: number;
}

type PadBand = Padding & Band;

/** A row so far outside any image that it is never the nearest. */
const FAR = 1 << 20;

/** For each column, a bit for each covered texel of 32 rows. Walking down a column of bytes misses the cache each step. */
function columnBits(coverage: Uint8Array, width: number, top: number): Int32Array {
  const bits = new Int32Array(width);
  const rows = Math.min(32, coverage.length / width - top);
  for (let row = 0, at = top * width; row < rows; row++) {
    for (let x = 0; x < width; x++, at++) bits[x] |= ((coverage[at] + 255) >> 8) << row;
  }
  return bits;
}

class BandPadder {
  private readonly coverage: Uint8Array;
  /** The distance, made finite. */
  private readonly reach: number;
  private readonly width: number;
  private readonly firstRow: number;
  private readonly endRow: number;
  /** For each column, the covered rows on either side of the gap that was last looked at. */
  private readonly above: Int32Array;
  private readonly below: Int32Array;
  /** The `columnBits` of each 32 rows that have been looked at. */
  private readonly groups: (Int32Array | undefined)[];
  /** The envelope: each parabola's texel, and the x from which it is the lowest. */
  private readonly columns: Int32Array;
  private readonly rows: Int32Array;
  private readonly starts: Float64Array;
  /** For each column of the gap, the texel that it takes its value from, or -1. */
  readonly sources: Int32Array;

  constructor(band: PadBand) {
    const { width, height } = band.size;
    this.coverage = band.coverage;
    this.reach = Math.min(band.distance, FAR >> 1);
    this.width = width;
    this.firstRow = Math.max(0, Math.floor(band.top - band.distance));
    this.endRow = Math.min(height, Math.ceil(band.bottom + band.distance));
    this.above = new Int32Array(width);
    this.below = new Int32Array(width).fill(-1);
    this.groups = Array.from({ length: Math.ceil(height / 32) });
    this.columns = new Int32Array(width);
    this.rows = new Int32Array(width);
    this.starts = new Float64Array(width);
    this.sources = new Int32Array(width);
  }

  /** Finds the `sources` of a row's gaps, and lists the start and the end of each in `gaps`. Gives the list's length. */
  findSources(y: number, gaps: Int32Array): number {
    const { width } = this;
    const row = this.coverage.subarray(y * width, (y + 1) * width);
    let listed = 0;
    for (let start = row.indexOf(0); start >= 0;) {
      let end = start + 1;
      while (end < width && row[end] === 0) end++;
      // The covered texels at the ends of a gap are nearer than any column beyond them.
      const count = this.buildEnvelope(y, Math.max(start - 1, 0), Math.min(end + 1, width));
      if (count > 0) {
        this.readEnvelope(y, start, end, count);
        gaps[listed++] = start;
        gaps[listed++] = end;
      }
      start = row.indexOf(0, end);
    }
    return listed;
  }

  private nearestRow(x: number, y: number): number {
    const { width, above, below, coverage } = this;
    if (coverage[y * width + x] !== 0) return y;
    if (below[x] < y) {
      above[x] = this.coveredAbove(x, y);
      below[x] = this.coveredBelow(x, y);
    }
    return y - above[x] <= below[x] - y ? above[x] : below[x];
  }

  private coveredAbove(x: number, y: number): number {
    for (let group = y >> 5, rows = ~(-1 << (y & 31)); group >= this.firstRow >> 5; group--, rows = -1) {
      const covered = this.bitsOf(group)[x] & rows;
      if (covered !== 0) return 32 * group + 31 - Math.clz32(covered);
    }
    return -FAR;
  }

  private coveredBelow(x: number, y: number): number {
    for (let group = y >> 5, rows = -2 << (y & 31); 32 * group < this.endRow; group++, rows = -1) {
      const covered = this.bitsOf(group)[x] & rows;
      if (covered !== 0) return 32 * group + 31 - Math.clz32(covered & -covered);
    }
    return FAR;
  }

  private bitsOf(group: number): Int32Array {
    return (this.groups[group] ??= columnBits(this.coverage, this.width, 32 * group));
  }

  private buildEnvelope(y: number, from: number, to: number): number {
    const { columns, rows, starts, reach } = this;
    let count = 0;
    for (let x = from; x < to; x++) {
      const row = this.nearestRow(x, y);
      const rise = row - y;
      if (Math.abs(rise) > reach) continue;
      let start = -Infinity;
      for (; count > 0; count--) {
        const lastX = columns[count - 1];
        const lastRise = rows[count - 1] - y;
        start = (x * x + rise * rise - lastX * lastX - lastRise * lastRise) / (2 * (x - lastX));
        if (start > starts[count - 1]) break;
      }
      columns[count] = x;
      rows[count] = row;
      starts[count++] = start;
    }
    return count;
  }

  private readEnvelope(y: number, start: number, end: number, count: number): void {
    const { width, columns, rows, starts, sources, reach } = this;
    const limit = reach * reach;
    for (let x = start, nearest = 0; x < end; x++) {
      while (nearest + 1 < count && starts[nearest + 1] < x) nearest++;
      const run = columns[nearest] - x;
      const rise = rows[nearest] - y;
      sources[x] = run * run + rise * rise > limit ? -1 : rows[nearest] * width + columns[nearest];
    }
  }
}

function markTexels(marks: Int32Array, sources: Int32Array, row: number, start: number, end: number): void {
  for (let x = start; x < end; x++) marks[row + x] = ~sources[x];
}

function copyTexels(
  data: Image['data'],
  channels: number,
  sources: Int32Array,
  row: number,
  start: number,
  end: number,
): void {
  for (let x = start, target = (row + start) * channels; x < end; x++, target += channels) {
    const source = sources[x] * channels;
    if (source < 0) continue;
    data[target] = data[source];
    if (channels > 1) data[target + 1] = data[source + 1];
    if (channels > 2) data[target + 2] = data[source + 2];
    if (channels > 3) data[target + 3] = data[source + 3];
  }
}

export const padBandTask = defineTask('pad-band', (band: PadBand) => {
  const padder = new BandPadder(band);
  const { sources } = padder;
  const { images, marks, size } = band;
  const gaps = new Int32Array(size.width + 1);
  for (let y = band.top; y < band.bottom; y++) {
    const row = y * size.width;
    for (let at = 0, listed = padder.findSources(y, gaps); at < listed; at += 2) {
      if (marks) markTexels(marks, sources, row, gaps[at], gaps[at + 1]);
      for (const { data, channels } of images)
        copyTexels(data, channels, sources, row, gaps[at], gaps[at + 1]);
    }
  }
  retire(padder);
});
