import { defineTask } from '../jobs/task';
import type { Band } from './bands';
import { encodingOf, renormalize, type Content } from './content';
import { hasAlpha, type Image } from './image';
import { tapsOf, type ResizeFilter, type Taps } from './resize-filters';
import { readRow, writeRow } from './rows';
import type { WrapMode } from './wrap';

export interface Resizing extends Band {
  source: Image;
  target: Image;
  content: Content;
  filter: ResizeFilter;
  wrap: WrapMode;
}

/** Below this alpha the color is the plain average, so that it survives where nothing shows. */
const VISIBLE_ALPHA = 1 / 1024;

export function resizeRows({ source, target, content, filter, wrap, top, bottom }: Resizing): void {
  const { channels } = source;
  const encoding = encodingOf(content);
  const isWeighted = content === 'color' && hasAlpha(source);
  const across = tapsOf({ from: source.width, to: target.width, filter, wrap });
  const down = tapsOf({ from: source.height, to: target.height, filter, wrap }, top, bottom);

  // A filtered row holds the plain samples, and then, if alpha weighs them, the samples times alpha.
  const length = target.width * channels;
  const sum = new Float32Array(isWeighted ? 2 * length : length);
  const read = new Float32Array(source.width * channels);
  const recent = Array.from({ length: down.count }, () => ({ y: -1, row: new Float32Array(sum.length) }));

  function filteredRow(y: number): Float32Array {
    const slot = recent[y % recent.length];
    if (slot.y === y) return slot.row;
    slot.y = y;
    readRow(source, y, encoding, read);
    filterAcross(read, channels, across, slot.row);
    if (isWeighted) filterAcross(timesAlpha(read, channels), channels, across, slot.row.subarray(length));
    return slot.row;
  }

  for (let y = top; y < bottom; y++) {
    sum.fill(0);
    for (let tap = (y - top) * down.count; tap < (y - top + 1) * down.count; tap++) {
      addScaled(sum, filteredRow(down.indices[tap]), down.weights[tap]);
    }
    if (isWeighted) divideByAlpha(sum, length, channels);
    if (content === 'color') clampToBlack(sum);
    if (content === 'normal') renormalize(sum, channels);
    writeRow(target, y, sum, { encoding });
  }
}

function filterAcross(row: Float32Array, channels: number, taps: Taps, out: Float32Array): void {
  const { count, indices, weights } = taps;
  for (let first = 0, to = 0; first < indices.length; first += count) {
    for (let channel = 0; channel < channels; channel++) {
      let sum = 0;
      for (let tap = first; tap < first + count; tap++)
        sum += weights[tap] * row[indices[tap] * channels + channel];
      out[to++] = sum;
    }
  }
}

function addScaled(sum: Float32Array, row: Float32Array, weight: number): void {
  for (let at = 0; at < sum.length; at++) sum[at] += weight * row[at];
}

function timesAlpha(row: Float32Array, channels: number): Float32Array {
  for (let alpha = channels - 1; alpha < row.length; alpha += channels) {
    for (let at = alpha - channels + 1; at < alpha; at++) row[at] *= row[alpha];
  }
  return row;
}

function divideByAlpha(sum: Float32Array, length: number, channels: number): void {
  for (let alpha = channels - 1; alpha < length; alpha += channels) {
    if (sum[alpha] < VISIBLE_ALPHA) continue;
    for (let at = alpha - channels + 1; at < alpha; at++) sum[at] = sum[length + at] / sum[alpha];
    sum[alpha] = Math.min(sum[alpha], 1);
  }
}

/** A sharp filter's lobes go below zero beside a bright texel. */
function clampToBlack(row: Float32Array): void {
  for (let at = 0; at < row.length; at++) if (row[at] < 0) row[at] = 0;
}

export const resizeBandTask = defineTask('resize-band', resizeRows);
