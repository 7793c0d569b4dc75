import { bytesOf } from '../files/bytes';
import { startKernel, type Kernel } from '../jobs/start-kernel';
import { defineTask } from '../jobs/task';
import kernelBytes from '../kernels/resize/resize.ts?kernel';
import type { ColorEncoding } from '../math/color';
import type { Band } from './bands';
import { encodingOf, renormalize, type ImageContent } from './content';
import { bitsOf, hasAlpha, type Image } from './image';
import { tapsOf, type ResizeFilter } from './resize-filters';
import { decodingTable, writeRow } from './rows';
import type { WrapMode } from './wrap';

export interface Resizing extends Band {
  source: Image;
  target: Image;
  content: ImageContent;
  filter: ResizeFilter;
  wrap: WrapMode;
}

/** Below this alpha the color is the plain average, so that transparent texels keep their color. */
const VISIBLE_ALPHA = 1 / 1024;

/** The arguments are those of kernels/resize/resize.ts. */
type ResizeKernel = Kernel<
  Record<
    'decodeChannel' | 'filterAcross' | 'multiplyByAlpha' | 'addScaled' | 'clampToBlack',
    (...args: number[]) => void
  >
>;

/** More rows than this are summed as they are filtered, and not kept for the next target row. */
const MAX_KEPT_ROWS = 64;

let kept: ResizeKernel | undefined;

export function resizeRows({ source, target, content, filter, wrap, top, bottom }: Resizing): void {
  const { channels } = source;
  const encoding = encodingOf(content);
  const isWeighted = content === 'color' && hasAlpha(source);
  const across = tapsOf({ from: source.width, to: target.width, filter, wrap });
  const down = tapsOf({ from: source.height, to: target.height, filter, wrap }, top, bottom);

  // A filtered row holds the plain samples, and then, if alpha weighs them, the samples times alpha.
  const length = target.width * channels;
  const total = isWeighted ? 2 * length : length;
  const readLength = source.width * channels;
  const constants = [across.indices, across.weights, ...tablesOf(source, encoding)];
  const recent = Array<number>(Math.min(down.count, MAX_KEPT_ROWS)).fill(-1);
  const kernel = (kept ??= startKernel(kernelBytes));
  const lengths = [
    ...constants.map((array) => array.length),
    readLength,
    readLength,
    total,
    ...recent.map(() => total),
  ];
  const [heap, indices, weights, colorTable, alphaTable, stored, read, summed, ...rows] = kernel.layOut(
    ...lengths.map((floats) => 4 * floats),
  );
  [indices, weights, colorTable, alphaTable].forEach((at, index) => heap.set(bytesOf(constants[index]), at));
  const filterInto = (out: number): void =>
    kernel.filterAcross(read, channels, indices, weights, across.count, target.width, out);

  function filteredRow(y: number): number {
    const slot = y % recent.length;
    if (recent[slot] === y) return rows[slot];
    recent[slot] = y;
    const sampleBytes = source.data.BYTES_PER_ELEMENT;
    heap.set(
      bytesOf(source.data.subarray(y * readLength, (y + 1) * readLength)),
      sampleBytes === 4 ? read : stored,
    );
    for (let channel = 0; sampleBytes < 4 && channel < channels; channel++) {
      const table = hasAlpha(source) && channel === channels - 1 ? alphaTable : colorTable;
      kernel.decodeChannel(stored, sampleBytes, channel, channels, readLength, table, read);
    }
    filterInto(rows[slot]);
    if (isWeighted) {
      kernel.multiplyByAlpha(read, channels, readLength);
      filterInto(rows[slot] + 4 * length);
    }
    return rows[slot];
  }

  const sum = new Float32Array(heap.buffer, summed, total);
  for (let y = top; y < bottom; y++) {
    sum.fill(0);
    for (let tap = (y - top) * down.count; tap < (y - top + 1) * down.count; tap++) {
      kernel.addScaled(summed, filteredRow(down.indices[tap]), down.weights[tap], total);
    }
    if (isWeighted) divideByAlpha(sum, length, channels);
    if (content === 'color') kernel.clampToBlack(summed, length);
    if (content === 'normal') renormalize(sum, channels);
    writeRow(target, y, sum, { encoding });
  }
}

/** For color and for alpha. Floats need none. */
function tablesOf(image: Image, encoding: ColorEncoding): Float32Array[] {
  const bits = bitsOf(image);
  return [encoding, 'linear' as const].map((each) =>
    bits === 32 ? new Float32Array() : decodingTable(bits, each),
  );
}

function divideByAlpha(sum: Float32Array, length: number, channels: number): void {
  for (let alpha = channels - 1; alpha < length; alpha += channels) {
    if (sum[alpha] < VISIBLE_ALPHA) continue;
    for (let at = alpha - channels + 1; at < alpha; at++) sum[at] = sum[length + at] / sum[alpha];
    sum[alpha] = Math.min(sum[alpha], 1);
  }
}

export const resizeBandTask = defineTask('resize-band', resizeRows);
