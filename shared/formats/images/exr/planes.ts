import type { Rectangle, Size } from '../../../image/image';
import { damagedStream } from '../errors';
import { HALF, type ExrChannel } from './exr-header';

/** One channel of one chunk of the file. */
export interface ExrPlane extends ExrChannel, Size {
  sampleBytes: number;
  /** Little-endian, in a buffer of its own. */
  bytes: Uint8Array<ArrayBuffer>;
}

export interface Chunk {
  area: Rectangle;
  planes: ExrPlane[];
  /** The total bytes of all planes. */
  length: number;
}

/** How many multiples of `step` lie in a span. */
function samplesIn(start: number, length: number, step: number): number {
  return Math.ceil((start + length) / step) - Math.ceil(start / step);
}

/** `maxLength` is the most that the chunk's data can expand to. */
export function createChunk(channels: ExrChannel[], area: Rectangle, maxLength: number): Chunk {
  let length = 0;
  const planes = channels.map((channel) => {
    const width = samplesIn(area.x, area.width, channel.stepX);
    const height = samplesIn(area.y, area.height, channel.stepY);
    const sampleBytes = channel.type === HALF ? 2 : 4;
    length += width * height * sampleBytes;
    if (length > maxLength) throw damagedStream();
    return { ...channel, width, height, sampleBytes, bytes: new Uint8Array(width * height * sampleBytes) };
  });
  return { area, planes, length };
}

/** In the order of an uncompressed chunk: line by line, and in a line channel by channel. */
export function forEachRow(
  { area, planes }: Chunk,
  visit: (row: Uint8Array<ArrayBuffer>, plane: ExrPlane) => void,
): void {
  for (let y = area.y; y < area.y + area.height; y++) {
    for (const plane of planes) {
      if (y % plane.stepY !== 0) continue;
      const rowBytes = plane.width * plane.sampleBytes;
      const start = samplesIn(area.y, y - area.y, plane.stepY) * rowBytes;
      visit(plane.bytes.subarray(start, start + rowBytes), plane);
    }
  }
}

export function fillFromLines(bytes: Uint8Array, chunk: Chunk): void {
  if (bytes.length < chunk.length) throw damagedStream();
  let from = 0;
  forEachRow(chunk, (row) => row.set(bytes.subarray(from, (from += row.length))));
}
